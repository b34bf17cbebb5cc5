package clipit.io.lossy;


import clipit.io.container.WriteRequest;
import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.Source;
import clipit.io.meta.Id3Writer;
import clipit.io.meta.Marker;
import clipit.io.meta.Metadata;
import clipit.io.meta.PositionTags;
import clipit.io.mp4.Mp4TagWriter;
import clipit.io.ogg.OggTagWriter;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes an encoded stream to the output, with tags that clipit makes itself: ffmpeg would flatten
 * and rename them.
 */
public final class LossyWriter {
  private final LossyCodec codec;
  private final Bitrate bitrate;
  private final WriteRequest request;
  private final Metadata metadata;

  /** The bit rate is null for the codec's default. */
  public LossyWriter(LossyCodec codec, @Nullable Bitrate wanted, WriteRequest request)
      throws IOException {
    codec.checkInstalled();
    this.codec = codec;
    this.request = request;
    bitrate = codec.bitrate(wanted, request.format().layout());
    metadata = request.metadata();
  }

  public Bitrate bitrate() {
    return bitrate;
  }

  /** Starts an encode. */
  public LossyStream start(LossyStream.Span span) throws IOException {
    return new LossyStream(codec, request.format(), bitrate, span);
  }

  public void write(LossyStream stream) throws IOException {
    long frames = stream.frames();
    int rate = request.format().sampleRate();
    List<Marker> markers =
        codec == LossyCodec.MP3 || codec == LossyCodec.AAC ? metadata.takeChapters() : List.of();
    PositionTags.write(metadata, rate).forEach(metadata::add);
    if (codec == LossyCodec.AAC && !markers.isEmpty()) {
      stream.addChapters(markers, rate);
    }
    try (ByteSource file = Source.of(stream.file()).open()) {
      Bytes whole = file.slice(0, file.size());
      switch (codec) {
        case MP3 ->
            Bytes.join(
                    Id3Writer.write(metadata, List.of(), markers, rate, frames),
                    LameHeader.cut(whole, stream.lead(), frames, rate))
                .writeTo(request.channel());
        case AAC ->
            Mp4TagWriter.tagged(whole, metadata, codec.priming() + (long) stream.lead(), frames)
                .writeTo(request.channel());
        case VORBIS, OPUS ->
            OggTagWriter.copy(file, metadata, stream.lead(), frames, request.channel());
      }
    }
  }
}
