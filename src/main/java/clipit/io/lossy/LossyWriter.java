package clipit.io.lossy;

import clipit.io.container.WriteRequest;
import clipit.io.ffmpeg.Mp3Header;
import clipit.io.file.Bytes;
import clipit.io.meta.GaplessInfo;
import clipit.io.meta.Id3Version;
import clipit.io.meta.Id3Writer;
import clipit.io.meta.Marker;
import clipit.io.meta.Metadata;
import clipit.io.meta.PositionTags;
import clipit.io.meta.TrailingTag;
import clipit.io.mp4.Mp4Writer;
import clipit.io.ogg.OggTagWriter;
import clipit.io.sample.Speakers;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes an encoded stream to the output, with tags that clipit makes itself: ffmpeg would flatten
 * and rename them.
 */
public final class LossyWriter {
  private final LossyCodec codec;

  private final @Nullable Id3Version id3;
  private final WriteRequest request;
  private final Metadata metadata;

  public LossyWriter(LossyCodec codec, @Nullable Id3Version id3, WriteRequest request)
      throws IOException {
    this.codec = codec;
    this.request = request;

    this.id3 = id3;
    int mask = request.format().speakers().mask();
    if (request.format().channels() == 2
        && (mask & Speakers.ALL) != 0
        && mask != Speakers.usualMask(2)) {
      request.drop("which speakers its channels are for");
    }
    metadata = request.metadata();
  }

  public void write(LossyStream stream) throws IOException {
    long frames = stream.frames();
    int rate = request.format().sampleRate();
    boolean hasChapters = codec == LossyCodec.MP3 || codec == LossyCodec.AAC;
    List<Marker> markers = hasChapters ? metadata.takeChapters() : List.of();
    PositionTags.write(metadata, rate).forEach(metadata::add);
    if (codec == LossyCodec.AAC && !markers.isEmpty()) {
      stream.addChapters(markers, rate);
    }
    Bytes whole = stream.read();
    switch (codec) {
      case MP3 -> {
        Bytes tag = Id3Writer.forMp3(metadata, id3, markers, rate, frames);
        Bytes audio = Mp3Header.cut(whole, stream.lead(), frames);
        Bytes.join(tag, audio, TrailingTag.take(metadata)).writeTo(request.channel());
      }
      case AAC ->
          Mp4Writer.finish(
                  whole, metadata, new GaplessInfo(codec.priming() + (long) stream.lead(), frames))
              .writeTo(request.channel());
      case VORBIS, OPUS ->
          OggTagWriter.copy(whole, metadata, stream.lead(), frames, request.channel());
    }
  }
}
