package clipit.io.ffmpeg;

import clipit.io.file.Cleanup;
import clipit.io.file.UnsupportedAudioException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of ffmpeg: started without a shell, and allowed to open local files and pipes only. */
final class Ffmpeg implements AutoCloseable {
  private final Process process;
  private final Thread listener;
  private final FfmpegLog log = new FfmpegLog();

  /** Naming the input's format keeps ffmpeg from following a playlist. */
  record Input(String codecName, String demuxer, Path file) {}

  Ffmpeg(Input input, String... outputArguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("ffmpeg", "-nostdin", "-hide_banner", "-nostats"));
    command.addAll(
        List.of(
            "-v", "level+verbose", "-err_detect", "crccheck", "-protocol_whitelist", "file,pipe"));
    // It may not invent speaker positions beyond stereo, nor take the name for an option.
    command.addAll(
        List.of(
            "-guess_layout_max",
            "2",
            "-f",
            input.demuxer,
            "-i",
            "file:" + input.file.toAbsolutePath()));
    command.addAll(List.of(outputArguments));
    command.add("pipe:1");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
    try {
      process = Cleanup.start(builder);
    } catch (IOException e) {
      throw new UnsupportedAudioException(
          "reading "
              + input.codecName
              + " needs ffmpeg, which is not on the PATH or cannot be started; install it, or use"
              + " WAV or FLAC");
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
