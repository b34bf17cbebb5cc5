package clipit.io.lossy;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.block.Block;
import clipit.io.container.AudioWriter;
import clipit.io.container.WriteRequest;
import clipit.io.ffmpeg.Encoder;
import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.Cleanup;
import clipit.io.file.Source;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.meta.Id3Writer;
import clipit.io.meta.Marker;
import clipit.io.meta.Metadata;
import clipit.io.meta.PositionTags;
import clipit.io.mp4.Mp4TagWriter;
import clipit.io.ogg.OggTagWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Has ffmpeg encode into a temporary file, as often as the audio is written. The last of these goes
 * to the output, with tags that clipit writes itself: ffmpeg would flatten and rename them.
 */
public final class LossyWriter implements AudioWriter, Closeable {
  private final LossyCodec codec;
  private final Bitrate bitrate;
  private final WriteRequest request;
  private final Metadata metadata;
  private final Path encoded;
  private @Nullable Path chapters;
  private @Nullable Encoder encoder;
  private long frames;

  /** The bit rate is null for the codec's default. */
  public LossyWriter(LossyCodec codec, @Nullable Bitrate wanted, WriteRequest request)
      throws IOException {
    codec.checkInstalled();
    this.codec = codec;
    this.request = request;
    bitrate = codec.bitrate(wanted, request.format().layout());
    metadata = request.metadata();
    encoded = Cleanup.createPrivateFile(Cleanup.temporaryFolder());
  }

  public Bitrate bitrate() {
    return bitrate;
  }

  /** Starts an attempt, which replaces any earlier one. */
  public void begin() throws IOException {
    if (codec == LossyCodec.AAC && chapters == null) {
      writeChapters(metadata.takeChapters());
    }
    encoder =
        new Encoder(
            LossyCodec.asEncoded(request.format()),
            codec.options(bitrate, request.format().layout()),
            chapters,
            encoded);
  }

  /** MP4 keeps its chapters in a track, which only ffmpeg can make. */
  private void writeChapters(List<Marker> markers) throws IOException {
    if (markers.isEmpty()) {
      return;
    }
    long end = request.timebase().length(request.input().expectedLength());
    StringBuilder text = new StringBuilder(";FFMETADATA1\n");
    // That track starts with the audio, so a later first chapter gets one before it.
    for (int i = markers.get(0).position() > 0 ? -1 : 0; i < markers.size(); i++) {
      Marker marker = i < 0 ? new Marker(0, 0, "") : markers.get(i);
      long next =
          i + 1 < markers.size()
              ? markers.get(i + 1).position()
              : Math.max(end, marker.position() + 1);
      // A backslash before the end of a line would join the next to it, even if it is escaped.
      String title =
          marker.label().replaceAll("[=;#\\\\\n\r]", "\\\\$0")
              + (marker.label().endsWith("\\") ? " " : "");
      text.append(
          "[CHAPTER]\nTIMEBASE=1/"
              + request.format().sampleRate()
              + "\nSTART="
              + marker.position()
              + "\nEND="
              + next
              + "\ntitle="
              + title
              + "\n");
    }
    chapters = Cleanup.createPrivateFile(Cleanup.temporaryFolder());
    Files.write(chapters, text.toString().getBytes(UTF_8));
  }

  @Override
  public void write(Block block) throws IOException {
    Objects.requireNonNull(encoder).write(block);
  }

  /** Ends an attempt, and returns its file. */
  public Path end() throws IOException {
    try (Encoder running = Objects.requireNonNull(encoder)) {
      frames = running.finish() / request.format().frameSize();
    }
    if (frames == 0) {
      throw new UnsupportedAudioException(
          "it has no audio, which " + codec + " cannot hold; write WAV");
    }
    if (codec == LossyCodec.MP3) {
      LameHeader.correctPadding(encoded, frames, request.format().sampleRate());
    }
    return encoded;
  }

  @Override
  public void finish() throws IOException {
    int rate = request.format().sampleRate();
    List<Marker> markers = codec == LossyCodec.MP3 ? metadata.takeChapters() : List.of();
    PositionTags.write(metadata, rate).forEach(metadata::add);
    try (ByteSource file = Source.of(encoded).open()) {
      Bytes whole = file.slice(0, file.size());
      switch (codec) {
        case MP3 ->
            Bytes.join(Id3Writer.write(metadata, List.of(), markers, rate, frames), whole)
                .writeTo(request.channel());
        case AAC -> Mp4TagWriter.tagged(whole, metadata, rate, frames).writeTo(request.channel());
        case VORBIS, OPUS -> OggTagWriter.copy(file, metadata, frames, request.channel());
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (encoder != null) {
      encoder.close();
    }
    if (chapters != null) {
      Cleanup.delete(chapters);
    }
    Cleanup.delete(encoded);
  }
}
