package clipit.io.ogg;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.container.AudioReader;
import clipit.io.container.ReadRequest;
import clipit.io.container.StatedLength;
import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.meta.Id3Metadata;
import clipit.io.meta.Metadata;
import clipit.io.meta.PictureBlock;
import clipit.io.meta.PositionTags;
import clipit.io.meta.Tag;
import clipit.io.meta.VorbisComments;
import clipit.io.sample.FrameSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * An open Ogg file. clipit decodes Vorbis itself, and leaves the samples of other codecs to ffmpeg.
 */
public final class OggReader implements AudioReader {
  private static final int NOMINAL_RATE_AT = 20;

  private final ByteSource bytes;
  private final Bytes leadingTag;
  private final Link first;
  private final List<Bytes> pictureBlocks = new ArrayList<>();
  private final FrameSource audio;
  private long statedFrames = -1;
  private boolean chained;

  public OggReader(ReadRequest request) throws IOException {
    bytes = request.bytes();
    leadingTag = request.leadingTag();
    PageReader pages = new PageReader(bytes, 0);
    first = new Link(pages);
    StatedLength length = StatedLength.NONE;
    switch (first.codec) {
      case VORBIS -> {
        audio = new VorbisSource(first, request.warnings());
        // A loop to the end needs the length now, for which a pipe has to be put aside.
        if (bytes.isSizeKnown()
            || PositionTags.loopsToTheEnd(
                new VorbisComments(first.comments).tags(new Metadata()))) {
          statedFrames = lastGranule();
        }
        pages.stopKeeping();
        return;
      }
      case OPUS -> {
        length = OpusLength.of(first, request.warnings());
        statedFrames = length.frames();
        chained = length.cuts().size() > 2;
        if (chained) {
          String fault = "ffmpeg does not reset its decoder between chained Opus streams";
          request.warnings().add(fault + "; listen to the joins");
        }
      }
      case FLAC -> readFlacHeaders();
      case SPEEX -> {}
    }
    audio = request.otherCodecs().decode(first.codec.title, length);
  }

  /** Each is a FLAC metadata block, and the last has its top bit set. Pictures have type 6. */
  private void readFlacHeaders() throws IOException {
    int headers =
        first.identification.length < 9 ? 0 : ByteBuffer.wrap(first.identification).getChar(7);
    for (int left = headers; left > 1; left--) {
      Bytes block = Bytes.of(first.nextHeader());
      if (block.size() > 4 && (block.bytes(0, 1)[0] & 127) == 6) {
        pictureBlocks.add(block.from(4));
      }
    }
  }

  private long lastGranule() throws IOException {
    PageReader end = new PageReader(bytes, Math.max(0, bytes.size() - Page.LARGEST));
    long granule = -1;
    for (Page page = end.peek(); page != null; page = end.peek()) {
      granule = Math.max(granule, page.granule());
      end.pass();
    }
    return granule;
  }

  @Override
  public FrameSource audio() {
    return audio;
  }

  @Override
  public long expectedLength() {
    return statedFrames;
  }

  /** Vorbis states the rate that its encoder was asked for. Otherwise it is the mean. */
  @Override
  public int kilobits() throws IOException {
    ByteBuffer header = ByteBuffer.wrap(first.identification).order(LITTLE_ENDIAN);
    if (first.codec == Link.Codec.VORBIS && header.getInt(NOMINAL_RATE_AT) > 0) {
      return header.getInt(NOMINAL_RATE_AT) / 1000;
    }
    if (first.codec == Link.Codec.FLAC || statedFrames <= 0) {
      return 0;
    }
    long size =
        first.codec == Link.Codec.OPUS ? first.audioBytes() : bytes.size() - first.comments.size();
    return (int)
        Math.round(0.008 * (double) size * audio.format().sampleRate() / (double) statedFrames);
  }

  @Override
  public Metadata metadata() throws IOException {
    Metadata metadata = new Metadata();
    List<Tag> tags = new VorbisComments(first.comments).tags(metadata);
    PositionTags.read(tags, audio.format().sampleRate(), statedFrames, metadata);
    for (Bytes block : pictureBlocks) {
      PictureBlock.read(block, metadata);
    }
    Id3Metadata.read(leadingTag, metadata);
    if (first.otherStreams > 0) {
      metadata.addOther("its other streams");
    }
    if (chained || (audio instanceof VorbisSource vorbis && vorbis.isChained())) {
      metadata.addOther("the tags of later chained streams");
    }
    return metadata;
  }

  @Override
  public List<String> otherTracks() {
    return first.otherStreams > 0 ? List.of("its other streams") : List.of();
  }
}
