package clipit.io.ogg;

import clipit.block.Block;
import clipit.dsp.Zeros;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.FrameSource;
import clipit.io.sample.Speakers;
import clipit.io.vorbis.VorbisDecoder;
import clipit.notice.Warnings;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;

/** The Vorbis audio of every link in a row, with the channels in WAV's order. */
final class VorbisSource implements FrameSource {
  /** For 3 to 8 channels, these are the speakers in Vorbis' order. */
  private static final int[][] SPEAKERS = {
    {1, 4, 2},
    {1, 2, 16, 32},
    {1, 4, 2, 16, 32},
    {1, 4, 2, 16, 32, 8},
    {1, 4, 2, 512, 1024, 256, 8},
    {1, 4, 2, 512, 1024, 16, 32, 8}
  };

  /**
   * Silence for damage may come to this many samples, and to so many more for each byte of the
   * file. That is over twice what Vorbis at its lowest rate holds.
   */
  private static final long FREE_SILENCE = 1 << 23;

  private static final long SILENCE_PER_BYTE = 100;

  private final AudioFormat format;
  private final int[] order;
  private final Warnings warnings;
  private Link link;
  private VorbisDecoder decoder;
  private GranuleClock clock;
  private Iterator<byte[]> packets = Collections.emptyIterator();
  private long silence;
  private long allSilence;
  private long toSkip;
  private long toKeep;
  private int from;
  private int to;
  private boolean chained;

  VorbisSource(Link first, Warnings warnings) throws IOException {
    this.warnings = warnings;
    link = first;
    decoder = new VorbisDecoder(first.identification, first.nextHeader());
    clock = new GranuleClock(decoder.sampleRate(), decoder.longBlock(), warnings);
    int channels = decoder.channels();
    Speakers speakers =
        channels < 3 || channels > 8
            ? Speakers.ofMask(0, channels)
            : Speakers.stated(Arrays.stream(SPEAKERS[channels - 3]).boxed().toList());
    order = speakers.maskOrder();
    Speakers ordered = Speakers.ofMask(speakers.mask(), channels);
    format = new AudioFormat(decoder.sampleRate(), channels, Encoding.FLOAT_32, 32, ordered);
  }

  @Override
  public AudioFormat format() {
    return format;
  }

  /** Each packet overlaps the one before, so all the work is done here, in order. */
  @Override
  public void read(Block block, long index, int wanted) throws IOException {
    block.setFrames(wanted);
    int count = 0;
    while (count < wanted && refill()) {
      int frames = (int) Math.min(wanted - count, silence > 0 ? silence : to - from);
      for (int channel = 0; channel < order.length; channel++) {
        if (silence > 0) {
          Zeros.clear(block.samples()[channel], count, count + frames);
        } else {
          System.arraycopy(
              decoder.samples()[order[channel]], from, block.samples()[channel], count, frames);
        }
      }
      if (silence > 0) {
        silence -= frames;
      } else {
        from += frames;
      }
      count += frames;
    }
    block.begin(index, count, count < wanted);
  }

  @Override
  public void decode(Block block) {}

  /** Returns false at the end of the file. */
  private boolean refill() throws IOException {
    while (silence == 0 && from == to) {
      if (packets.hasNext()) {
        int frames = decoder.decode(packets.next());
        from = (int) Math.min(toSkip, frames);
        to = (int) Math.min(frames, from + toKeep);
        toSkip -= from;
        toKeep -= to - from;
      } else if (!nextGroup()) {
        return false;
      }
    }
    return true;
  }

  private boolean nextGroup() throws IOException {
    Link.Group group = link.nextGroup();
    if (group == null) {
      return nextLink();
    }
    if (group.afterGap()) {
      decoder.reset();
    }
    long frames = decoder.framesIn(group.packets());
    GranuleClock.Edit edit = clock.advance(group, frames);
    silence = edit.silence();
    allSilence += silence * format.channels();
    if (allSilence > FREE_SILENCE + SILENCE_PER_BYTE * link.position()) {
      throw new MalformedAudioException(
          "it claims gaps that are far longer than a file of its size can have lost; restore it"
              + " from a copy");
    }
    toSkip = edit.head();
    toKeep = frames - edit.head() - edit.tail();
    packets = group.packets().iterator();
    return true;
  }

  private boolean nextLink() throws IOException {
    clock.finish(link);
    Link next = link.next(warnings);
    if (next == null) {
      return false;
    }
    if (next.codec == Link.Codec.VORBIS) {
      decoder = new VorbisDecoder(next.identification, next.nextHeader());
    }
    if (next.codec != Link.Codec.VORBIS
        || decoder.channels() != format.channels()
        || decoder.sampleRate() != format.sampleRate()) {
      throw new UnsupportedAudioException(
          "its codec, rate or channels change from one chained stream to the next; split it there");
    }
    link = next;
    chained = true;
    clock = new GranuleClock(decoder.sampleRate(), decoder.longBlock(), warnings);
    return true;
  }

  boolean isChained() {
    return chained;
  }
}
