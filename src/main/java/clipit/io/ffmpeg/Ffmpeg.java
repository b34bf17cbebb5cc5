package clipit.io.ffmpeg;

import clipit.io.file.Cleanup;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.sample.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One run of ffmpeg or ffprobe: started without a shell, and allowed to open local files and pipes
 * only.
 */
final class Ffmpeg implements AutoCloseable {
  private final Process process;
  private final Thread listener;
  private final FfmpegLog log = new FfmpegLog();

  /** Naming the input's format keeps ffmpeg from following a playlist. */
  record Input(String codecName, String demuxer, Path file) {
    /** The prefix keeps the name from being taken for an option or a protocol. */
    List<String> arguments() {
      return List.of(
          "-protocol_whitelist", "file,pipe", "-f", demuxer, "-i", "file:" + file.toAbsolutePath());
    }
  }

  /** The program cannot be started. */
  static final class MissingException extends IOException {
    private static final long serialVersionUID = 1;
  }

  /** Decodes the first audio stream to WAV on standard output. */
  static Ffmpeg decoding(Input input, List<String> inputOptions, Encoding encoding)
      throws IOException {
    // It may not invent speaker positions beyond stereo.
    List<String> command =
        new ArrayList<>(
            List.of(
                "ffmpeg",
                "-nostdin",
                "-hide_banner",
                "-nostats",
                "-v",
                "level+verbose",
                "-err_detect",
                "crccheck",
                "-guess_layout_max",
                "2"));
    command.addAll(inputOptions);
    command.addAll(input.arguments());
    String codec =
        encoding == Encoding.PCM_8
            ? "pcm_u8"
            : (encoding.isFloat() ? "pcm_f" : "pcm_s") + encoding.bits() + "le";
    command.addAll(
        List.of(
            "-map",
            "0:a:0",
            "-map_metadata",
            "-1",
            "-map_chapters",
            "-1",
            "-bitexact",
            "-c:a",
            codec,
            "-f",
            "wav",
            "pipe:1"));
    try {
      return new Ffmpeg(command);
    } catch (MissingException e) {
      throw new UnsupportedAudioException(
          "reading "
              + input.codecName
              + " needs ffmpeg, which is not on the PATH or cannot be started; install it, or use"
              + " WAV or FLAC");
    }
  }

  static Ffmpeg probing(Input input, List<String> options) throws IOException {
    List<String> command = new ArrayList<>(List.of("ffprobe", "-v", "quiet"));
    command.addAll(options);
    command.addAll(input.arguments());
    return new Ffmpeg(command);
  }

  Ffmpeg(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
    try {
      process = Cleanup.start(builder);
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      throw new MissingException();
    }
    listener = new Thread(() -> log.read(process.getErrorStream()), "clipit-ffmpeg-log");
    listener.setDaemon(true);
    try {
      listener.start();
    } catch (OutOfMemoryError noThread) {
      close();
      throw noThread;
    }
  }

  OutputStream input() {
    return process.getOutputStream();
  }

  InputStream output() {
    return process.getInputStream();
  }

  /** Waits for the end, and returns the exit status. */
  int await() throws IOException {
    try {
      int status = process.waitFor();
      listener.join();
      return status;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Complete after {@link #await}. */
  FfmpegLog log() {
    return log;
  }

  @Override
  public void close() {
    Cleanup.stop(process);
  }
}
