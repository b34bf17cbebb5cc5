package clipit.io.flac;

import clipit.block.Block;
import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.key.Spelling;
import clipit.notice.Warnings;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The audio of a FLAC file, held to its checksums, its numbering and its stated length. */
final class FlacSource implements FrameSource {
  /** Bounds a block's memory when a stream's frames are tiny, or huge. */
  private static final int MOST_FRAMES_AT_ONCE = 4096;

  private static final int MOST_BYTES_AT_ONCE = 1 << 20;

  private final StreamInfo stream;
  private final AudioFormat format;
  private final FrameSplitter splitter;
  private final Warnings warnings;
  private final SampleDigest digest = new SampleDigest();
  private @Nullable FrameHeader previous;
  private long frames;
  private boolean cutOff;
  private boolean finished;
  private Bytes trailer = Bytes.EMPTY;

  /** One thread's frames, not yet decoded. */
  private static final class Undecoded {
    private final FrameDecoder decoder = new FrameDecoder();
    private final SampleDigest.Share share = new SampleDigest.Share();
    private final List<FrameHeader> headers = new ArrayList<>();
    private final int[] starts = new int[MOST_FRAMES_AT_ONCE + 1];
    private byte[] bytes = new byte[0];
  }

  FlacSource(StreamInfo stream, AudioFormat format, FrameSplitter splitter, Warnings warnings) {
    this.stream = stream;
    this.format = format;
    this.splitter = splitter;
    this.warnings = warnings;
  }

  @Override
  public AudioFormat format() {
    return format;
  }

  @Override
  public long length() {
    return finished ? frames : stream.frames() > 0 ? stream.frames() : -1;
  }

  @Override
  public boolean isLengthCertain() {
    return finished;
  }

  @Override
  public void read(Block block, long index, int wanted) throws IOException {
    Undecoded undecoded = block.tool(Undecoded.class, Undecoded::new);
    undecoded.headers.clear();
    int count = 0;
    int size = 0;
    for (FrameHeader header = splitter.following(); header != null; header = splitter.following()) {
      boolean full =
          count + header.blockSize() > wanted
              || size > MOST_BYTES_AT_ONCE
              || undecoded.headers.size() == MOST_FRAMES_AT_ONCE;
      if (count > 0 && full) {
        break;
      }
      check(header);
      if (!splitter.advance()) {
        throw damaged();
      }
      if (undecoded.bytes.length < size + splitter.size() + BitReader.SLACK) {
        undecoded.bytes =
            Arrays.copyOf(undecoded.bytes, 2 * size + splitter.size() + BitReader.SLACK);
      }
      splitter.copyTo(undecoded.bytes, size);
      size += splitter.size();
      undecoded.headers.add(header);
      undecoded.starts[undecoded.headers.size()] = size;
      count += header.blockSize();
      frames += header.blockSize();
    }
    block.begin(index, count, splitter.following() == null);
  }

  private void check(FrameHeader header) throws IOException {
    String changed = null;
    if (header.channels() != stream.channels()) {
      changed = "number of channels";
    } else if (header.sampleRate() != 0 && header.sampleRate() != stream.sampleRate()) {
      changed = "sample rate";
    } else if (header.bits() != 0 && header.bits() != stream.bits()) {
      changed = "bit depth";
    }
    if (changed != null) {
      throw new UnsupportedAudioException(
          "its " + changed + " changes " + where(frames) + "; split it there");
    }
    // Early encoders numbered samples without saying so.
    if (previous != null
        && header.number() != previous.number() + 1
        && header.number() != previous.number() + previous.blockSize()) {
      throw new MalformedAudioException(
          "audio is missing or out of order " + where(frames) + "; restore it from a copy");
    }
    previous = header;
  }

  private String where(long frame) {
    return "at " + Spelling.fixed((double) frame / stream.sampleRate(), 1) + " s";
  }

  private IOException damaged() {
    long frame =
        frames - (previous == null || splitter.following() != null ? 0 : previous.blockSize());
    return new MalformedAudioException(
        "its audio is damaged " + where(Math.max(0, frame)) + "; restore it from a copy");
  }

  @Override
  public void decode(Block block) throws IOException {
    Undecoded undecoded = block.tool(Undecoded.class, Undecoded::new);
    undecoded.share.clear();
    float scale = Math.scalb(1f, 1 - stream.bits());
    int done = 0;
    for (int i = 0; i < undecoded.headers.size(); i++) {
      FrameHeader header = undecoded.headers.get(i);
      if (block.isLast() && i == undecoded.headers.size() - 1) {
        if (!decodeLast(undecoded, header, undecoded.starts[i], undecoded.starts[i + 1])) {
          block.setFrames(done);
          break;
        }
      } else {
        decodeWhole(undecoded, header, undecoded.starts[i], undecoded.starts[i + 1]);
      }
      long[][] channels = undecoded.decoder.channels();
      for (int channel = 0; channel < channels.length; channel++) {
        toFloats(channels[channel], scale, block.samples()[channel], done, header.blockSize());
      }
      if (!stream.md5().isEmpty()) {
        undecoded.share.add(channels, header.blockSize(), stream.bits());
      }
      done += header.blockSize();
    }
    digest.add(block, undecoded.share);
  }

  private void decodeWhole(Undecoded undecoded, FrameHeader header, int from, int to)
      throws IOException {
    try {
      undecoded.decoder.decode(undecoded.bytes, from, to, header, stream.bits());
    } catch (EOFException e) {
      throw new MalformedAudioException("one of its frames is too short; restore it from a copy");
    }
  }

  /**
   * The last frame's bytes are all that was left. If there are more frames among them, something
   * before those is damaged. Returns false if the file ends within the frame.
   */
  private boolean decodeLast(Undecoded undecoded, FrameHeader header, int from, int to)
      throws IOException {
    int end = from + 1;
    try {
      end = undecoded.decoder.decode(undecoded.bytes, from, to, header, stream.bits());
    } catch (EOFException e) {
      cutOff = true;
    } catch (MalformedAudioException e) {
      throw damaged();
    }
    if (holdsFrame(undecoded.bytes, end, to, header)
        || (!cutOff && Crc.of16(0, undecoded.bytes, from, end) != 0)) {
      throw damaged();
    }
    if (cutOff) {
      frames -= header.blockSize();
    } else {
      trailer = Bytes.of(Arrays.copyOfRange(undecoded.bytes, end, to));
    }
    return !cutOff;
  }

  private static boolean holdsFrame(byte[] bytes, int from, int to, FrameHeader like) {
    for (int at = from; at < to; at++) {
      FrameHeader header = FrameHeader.parse(bytes, at, to);
      if (header != null
          && header.channels() == like.channels()
          && header.bits() == like.bits()
          && header.sampleRate() == like.sampleRate()) {
        return true;
      }
    }
    return false;
  }

  private static void toFloats(long[] samples, float scale, float[] out, int from, int count) {
    for (int i = 0; i < count; i++) {
      out[from + i] = (float) samples[Predictor.FIRST + i] * scale;
    }
  }

  @Override
  public void finish() throws IOException {
    finished = true;
    boolean matches = digest.finish().equals(stream.md5());
    if (!matches && (frames < stream.frames() || (cutOff && stream.frames() == 0))) {
      String of = stream.frames() > 0 ? " of " + stream.frames() : " whole";
      warnings.addLoss("the audio is cut off: " + frames + of + " frames are there");
    } else if (!matches && !stream.md5().isEmpty()) {
      throw new MalformedAudioException(
          "its audio does not match its MD5 checksum; restore it from a copy");
    } else if (stream.frames() > 0 && frames != stream.frames()) {
      String counts = stream.frames() + " frames, but " + frames + " follow";
      warnings.add("the header gives " + counts + "; read them all");
    }
  }

  /** What follows the last frame, once that has been decoded. */
  Bytes trailer() {
    return trailer;
  }
}
