package clipit.io.lossy;

import clipit.block.Block;
import clipit.block.Threads;
import clipit.io.container.ReadRequest;
import clipit.io.ffmpeg.Chapters;
import clipit.io.ffmpeg.Encoder;
import clipit.io.ffmpeg.FfmpegSource;
import clipit.io.file.Bytes;
import clipit.io.file.PipeSource;
import clipit.io.file.SharedFile;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.meta.Marker;
import clipit.io.ogg.OggReader;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSink;
import clipit.io.sample.FrameSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;

/** One encode, into a temporary file that has no tags yet. Closing it removes the file. */
public final class LossyStream implements FrameSink, Closeable {
  private final LossyCodec codec;
  private final Span span;
  private SharedFile file;
  private final Encoder encoder;
  private final AtomicLong sent = new AtomicLong();

  /**
   * The part of what is encoded that is the file's own audio.
   *
   * @param lead the number of frames before it
   * @param frames its length, where other frames follow it; otherwise {@link Long#MAX_VALUE}
   */
  public record Span(int lead, long frames) {}

  /** Writes all of the audio to the stream. */
  public interface Writer<T> {
    T write() throws IOException;
  }

  /** Hears the decoded audio. It starts with the file's own, and may go on past the last frame. */
  public interface Listener {
    void hear(FrameSource decoded) throws IOException;
  }

  /** The channels are in the order of WAV's mask. */
  public LossyStream(LossyCodec codec, AudioFormat format, Bitrate bitrate, Span span)
      throws IOException {
    codec.checkInstalled();
    this.codec = codec;
    this.span = span;
    List<String> options = codec.options(bitrate, format.layout());
    List<String> muxers = codec.muxers(format.sampleRate());
    file = new SharedFile(Bytes.EMPTY);
    try {
      encoder = new Encoder(codec.asEncoded(format), options, muxers, file);
    } catch (IOException | RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  @Override
  public void write(Block block) throws IOException {
    sent.addAndGet(block.frames());
    encoder.write(block);
  }

  /** Runs the writer while another thread decodes the stream, and waits for the encoder. */
  public <T> T whileDecoding(Writer<T> writer, Listener listener) throws IOException {
    FutureTask<Boolean> decoding = new FutureTask<>(() -> decode(listener));
    Thread decoder = Threads.daemon(decoding);
    try {
      decoder.start();
      T written = writer.write();
      finish();
      decoding.get();
      return written;
    } catch (ExecutionException e) {
      throw Threads.rethrown(Objects.requireNonNull(e.getCause()));
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    } finally {
      // After a failure, the decoder may be waiting for the encoder or for the listener's threads.
      encoder.close();
      decoder.interrupt();
      Threads.join(decoder, () -> {});
    }
  }

  private boolean decode(Listener listener) throws IOException {
    InputStream packets = encoder.copy();
    try {
      if (codec == LossyCodec.VORBIS) {
        return hear(
            new OggReader(ReadRequest.fromFfmpeg(new PipeSource(packets))).audio(), listener);
      }
      String demuxer = codec == LossyCodec.OPUS ? "ogg" : codec == LossyCodec.MP3 ? "mp3" : "nut";
      long priming = codec.priming() + (long) span.lead;
      try (FfmpegSource audio =
          FfmpegSource.following(packets, codec.toString(), demuxer, priming)) {
        return hear(audio, listener);
      }
    } finally {
      // The encoder must be able to end, as its own failure would be the one to tell.
      packets.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static boolean hear(FrameSource audio, Listener listener) throws IOException {
    listener.hear(audio);
    audio.finish();
    return true;
  }

  private void finish() throws IOException {
    if (frames() <= 0) {
      throw new UnsupportedAudioException(
          "it has no audio, which " + codec + " cannot hold; write WAV");
    }
    encoder.finish();
  }

  /** The codec must be AAC. */
  void addChapters(List<Marker> chapters, int sampleRate) throws IOException {
    try (SharedFile plain = file;
        SharedFile named = new SharedFile(plain.read())) {
      file = new SharedFile(Bytes.EMPTY);
      Chapters.add(chapters, sampleRate, frames(), named.path(), file);
    }
  }

  Bytes read() throws IOException {
    return file.read();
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
    file.close();
  }
}
