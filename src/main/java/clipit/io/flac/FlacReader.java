package clipit.io.flac;

import clipit.io.container.AudioReader;
import clipit.io.container.ReadRequest;
import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import clipit.io.meta.Id3Metadata;
import clipit.io.meta.Loop;
import clipit.io.meta.Metadata;
import clipit.io.meta.PositionTags;
import clipit.io.meta.TrailingTag;
import clipit.io.meta.VorbisComments;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.Speakers;
import clipit.io.wav.SamplerChunk;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open FLAC file, or a bare run of frames as it is cut from a stream. */
final class FlacReader implements AudioReader {
  final List<MetadataBlock> blocks;
  final Bytes leadingTag;
  private final VorbisComments comments;
  private final FlacSource audio;
  private final long statedFrames;

  FlacReader(ReadRequest request) throws IOException {
    ByteSource bytes = request.bytes();
    leadingTag = request.leadingTag();
    blocks = bytes.text(0, 4).equals(Flac.SIGNATURE) ? MetadataBlock.readAll(bytes) : List.of();
    long start = blocks.isEmpty() ? 0 : MetadataBlock.frame(blocks).size();
    FrameSplitter splitter = new FrameSplitter(bytes, start);
    StreamInfo stream = streamInfo(splitter.following());
    AudioFormat.check(stream.sampleRate(), stream.channels());
    if (splitter.startsWithJunk()) {
      throw new MalformedAudioException(
          "its audio is damaged at the start; restore it from a copy");
    }
    comments = FlacMetadata.comments(blocks);
    Speakers speakers = comments.speakers(stream.channels());
    Encoding encoding = Encoding.integer(stream.bits());
    AudioFormat format =
        new AudioFormat(stream.sampleRate(), stream.channels(), encoding, stream.bits(), speakers);
    audio = new FlacSource(stream, format, splitter, request.warnings());
    statedFrames = audio.length();
  }

  private StreamInfo streamInfo(@Nullable FrameHeader first) throws IOException {
    MetadataBlock block = MetadataBlock.find(blocks, MetadataBlock.STREAMINFO);
    if (block != null) {
      return StreamInfo.parse(block.body());
    }
    if (first == null || first.bits() == 0) {
      throw new MalformedAudioException(
          "it has no STREAMINFO block, so its format is unknown; encode it again");
    }
    return new StreamInfo(first.sampleRate(), first.channels(), first.bits(), 0, "");
  }

  @Override
  public FlacSource audio() {
    return audio;
  }

  @Override
  public Metadata metadata() throws IOException {
    Metadata metadata = new Metadata();
    FlacMetadata.read(blocks, audio.format().sampleRate(), statedFrames, metadata);
    Id3Metadata.read(leadingTag, metadata);
    TrailingTag.read(audio.trailer(), metadata);
    return metadata;
  }

  @Override
  public List<Loop> loops() throws IOException {
    Metadata metadata = new Metadata();
    PositionTags.read(comments.tags(metadata), audio.format().sampleRate(), statedFrames, metadata);
    return metadata.loops().isEmpty()
        ? SamplerChunk.loops(FlacMetadata.wavChunks(blocks), audio.length())
        : metadata.loops();
  }
}
