package clipit.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of ffmpeg: started without a shell, and allowed to open local files and pipes only. */
final class Ffmpeg implements AutoCloseable {
  private static final int LOG_LIMIT = 1 << 20;

  private final Process process;
  private final Thread listener;
  private volatile String log = "";

  /** The purpose completes the message for when there is no ffmpeg, such as "reading FLAC". */
  Ffmpeg(String purpose, List<String> arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("ffmpeg", "-nostdin", "-hide_banner", "-nostats"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
    try {
      process = Cleanup.start(builder);
    } catch (IOException e) {
      throw new UnsupportedAudioException(
          purpose + " needs ffmpeg, which is not on the PATH; install it, or use plain WAV");
    }
    listener = new Thread(this::listen, "clipit-ffmpeg-log");
    listener.setDaemon(true);
    listener.start();
  }

  /**
   * The arguments for one input. Naming its format keeps ffmpeg from following a playlist, and it
   * may not invent speaker positions beyond stereo.
   */
  static List<String> input(FileKind kind, String url) {
    return List.of(
        "-protocol_whitelist",
        "file,pipe",
        "-guess_layout_max",
        "2",
        "-f",
        kind.ffmpegName,
        "-i",
        url);
  }

  /** A name that ffmpeg cannot take for an option or another protocol. */
  static String url(Path file) {
    return "file:" + file.toAbsolutePath();
  }

  private void listen() {
    try (InputStream errors = process.getErrorStream()) {
      log = new String(errors.readNBytes(LOG_LIMIT), StandardCharsets.UTF_8);
      errors.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      log = IoErrors.describe(e);
    }
  }

  InputStream output() {
    return process.getInputStream();
  }

  OutputStream input() {
    return process.getOutputStream();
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

  /** All that ffmpeg said; complete after {@link #await}. */
  String log() {
    return log;
  }

  /** The first thing that ffmpeg said, without the address of the object that said it. */
  String complaint() {
    String first = log.strip().lines().findFirst().orElse("exit status " + process.exitValue());
    return first.replaceAll(" @ (0x)?[0-9a-f]+", "").strip();
  }

  @Override
  public void close() {
    Cleanup.stop(process);
  }
}
