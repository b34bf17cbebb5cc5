package clipit.io.ffmpeg;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.block.Block;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSink;
import clipit.io.sample.PcmSink;
import clipit.io.sample.StoredFormat;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One run of ffmpeg that encodes float samples into a file. */
public final class Encoder implements FrameSink, Closeable {
  private static final int LONGEST_ANSWER = 1 << 20;

  /** ffmpeg is asked each question once. */
  private static final Map<String, String> ANSWERS = new ConcurrentHashMap<>();

  private final Ffmpeg ffmpeg;
  private final PcmSink sink;

  /** The options choose the codec and the container. The chapters are a file in ffmpeg's format. */
  public Encoder(AudioFormat format, List<String> options, @Nullable Path chapters, Path output)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "ffmpeg",
                "-hide_banner",
                "-nostats",
                "-v",
                "level+error",
                "-y",
                "-f",
                "f32le",
                "-ar",
                "" + format.sampleRate(),
                "-ac",
                "" + format.channels()));
    command.addAll(
        format.channels() > 2
            ? List.of("-channel_layout", "0x" + Integer.toHexString(format.speakers().mask()))
            : List.of());
    command.addAll(List.of("-i", "pipe:0"));
    command.addAll(
        chapters == null ? List.of() : new Ffmpeg.Input("", "ffmetadata", chapters).arguments());
    command.addAll(options);
    command.addAll(List.of("-bitexact", "file:" + output.toAbsolutePath()));
    ffmpeg = new Ffmpeg(command);
    sink =
        new PcmSink(
            new StoredFormat(format, StoredFormat.Packing.PLAIN, LITTLE_ENDIAN), this::send);
  }

  /** Returns all that ffmpeg says of its version; nothing if it is not there. */
  public static String version() {
    return ANSWERS.computeIfAbsent("-version", Encoder::ask);
  }

  /** Returns ffmpeg's list of encoders; nothing if it is not there. */
  public static String encoders() {
    return ANSWERS.computeIfAbsent("-encoders", Encoder::ask);
  }

  private static String ask(String question) {
    try (Ffmpeg ffmpeg = new Ffmpeg(List.of("ffmpeg", "-hide_banner", question))) {
      return new String(ffmpeg.output().readNBytes(LONGEST_ANSWER), UTF_8);
    } catch (IOException missing) {
      return "";
    }
  }

  @Override
  public void write(Block block) throws IOException {
    sink.write(block);
  }

  private void send(ByteBuffer bytes) throws IOException {
    try {
      ffmpeg
          .input()
          .write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
      ffmpeg.input().flush();
    } catch (IOException ended) {
      throw failure(ffmpeg.await());
    }
  }

  /** Waits for the file, and returns the number of bytes of samples that went into it. */
  public long finish() throws IOException {
    ffmpeg.input().close();
    int status = ffmpeg.await();
    if (status != 0 || ffmpeg.log().hasErrors()) {
      throw failure(status);
    }
    return sink.written();
  }

  private IOException failure(int status) {
    return new IOException("ffmpeg failed to encode it: " + ffmpeg.log().reasonFor(status));
  }

  @Override
  public void close() {
    ffmpeg.close();
  }
}
