package clipit.io.lossy;

import clipit.block.Block;
import clipit.io.container.ReadRequest;
import clipit.io.ffmpeg.Chapters;
import clipit.io.ffmpeg.Encoder;
import clipit.io.ffmpeg.FfmpegSource;
import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.Cleanup;
import clipit.io.file.PipeSource;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.meta.Marker;
import clipit.io.ogg.Ogg;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSink;
import clipit.io.sample.FrameSource;
import clipit.notice.Warnings;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** One encode, into a temporary file that has no tags yet. Closing it removes the file. */
public final class LossyStream implements FrameSink, Closeable {
  private final LossyCodec codec;
  private final Span span;
  private Path file;
  private final Encoder encoder;
  private final AtomicLong sent = new AtomicLong();

  /**
   * The part of what is encoded that is the file's own audio.
   *
   * @param lead the number of frames before it
   * @param frames its length, where other frames follow it; otherwise {@link Long#MAX_VALUE}
   */
  public record Span(int lead, long frames) {}

  /** Works on the audio as it is decoded. */
  public interface Listener<T> {
    T hear(FrameSource decoded) throws IOException;
  }

  /** The channels are in the order of WAV's mask. */
  public LossyStream(LossyCodec codec, AudioFormat format, Bitrate bitrate, Span span)
      throws IOException {
    this.codec = codec;
    this.span = span;
    file = Cleanup.createPrivateFile(Cleanup.temporaryFolder());
    try {
      encoder =
          new Encoder(
              codec.asEncoded(format),
              codec.options(bitrate, format.layout()),
              codec.muxers(format.sampleRate()),
              file);
    } catch (IOException | RuntimeException | Error e) {
      Cleanup.delete(file);
      throw e;
    }
  }

  @Override
  public void write(Block block) throws IOException {
    sent.addAndGet(block.frames());
    encoder.write(block);
  }

  /**
   * Decodes the stream while it is written, which another thread must do. The audio starts with the
   * file's own, and may go on past {@link #frames}.
   */
  public <T> T decode(Listener<T> listener) throws IOException {
    InputStream packets = encoder.copy();
    try {
      if (codec == LossyCodec.VORBIS) {
        ByteSource pipe = new PipeSource(packets, Cleanup.temporaryFolder());
        return listener.hear(
            Ogg.read(
                    new ReadRequest(
                        pipe,
                        Bytes.EMPTY,
                        (name, length) -> {
                          throw new IOException("ffmpeg wrote " + name);
                        },
                        new Warnings()))
                .audio());
      }
      String demuxer = codec == LossyCodec.OPUS ? "ogg" : codec == LossyCodec.MP3 ? "mp3" : "nut";
      try (FfmpegSource audio =
          FfmpegSource.following(
              packets, codec.toString(), demuxer, codec.priming() + (long) span.lead)) {
        return listener.hear(audio);
      }
    } finally {
      // The encoder must be able to end, as its own failure would be the one to tell.
      packets.transferTo(OutputStream.nullOutputStream());
    }
  }

  /** Waits for the encoder. */
  public void finish() throws IOException {
    if (frames() <= 0) {
      throw new UnsupportedAudioException(
          "it has no audio, which " + codec + " cannot hold; write WAV");
    }
    encoder.finish();
  }

  /** The codec must be AAC. */
  void addChapters(List<Marker> chapters, int sampleRate) throws IOException {
    Path plain = file;
    file = Cleanup.createPrivateFile(Cleanup.temporaryFolder());
    try {
      Chapters.add(chapters, sampleRate, frames(), plain, file);
    } finally {
      Cleanup.delete(plain);
    }
  }

  Path file() {
    return file;
  }

  int lead() {
    return span.lead;
  }

  /** Returns the number of the file's own frames that have been written. */
  public long frames() {
    return Math.min(span.frames, sent.get() - span.lead);
  }

  @Override
  public void close() throws IOException {
    encoder.close();
    Cleanup.delete(file);
  }
}
