package clipit.io.ffmpeg;

import clipit.block.Threads;
import clipit.io.file.Cleanup;
import clipit.io.sample.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of ffmpeg or ffprobe: started without a shell, and allowed to open local files and pipes
 * only.
 */
final class Ffmpeg implements AutoCloseable {
  /** This is complete after {@link #await}. */
  final FfmpegLog log = new FfmpegLog();

  private final Process process;
  private final Thread listener;

  /**
   * Naming the input's format keeps ffmpeg from following a playlist.
   *
   * @param file null for its standard input
   * @param start the number of bytes before the stream
   * @param track which of its audio tracks is read, from 0
   */
  record Input(String codecName, String demuxer, @Nullable Path file, long start, int track) {
    Input(String codecName, String demuxer, @Nullable Path file) {
      this(codecName, demuxer, file, 0, 0);
    }

    /** Returns the longest gap in the time stamps that is closed up; 0 where they mean nothing. */
    double longestClosedGap() {
      return switch (demuxer) {
        case "mov", "matroska" -> 0.05;
        case "amr" -> 0.01;
        default -> 0;
      };
    }
  }

  /** The program cannot be started. */
  static final class MissingException extends IOException {}

  /** Decodes the audio track to WAV on standard output. */
  static Ffmpeg decoding(Input input, List<String> inputOptions, Encoding encoding)
      throws IOException {
    // It may not invent speaker positions beyond stereo.
    Command command = new Command("ffmpeg -nostdin -hide_banner -nostats -v level+verbose");
    command.add("-err_detect crccheck -guess_layout_max 2").add(inputOptions);
    // Players use libopus, whose peaks differ from those of ffmpeg's own decoder.
    if (input.codecName.equals("Opus") && Installed.hasDecoder("libopus")) {
      command.add("-c:a libopus -request_sample_fmt flt");
    }
    command.input(input);
    if (input.longestClosedGap() > 0) {
      command.add("-copyts -af aresample=async=1:min_hard_comp=" + input.longestClosedGap());
    }
    if (input.demuxer.equals("amr")) {
      // Each frame of comfort noise counts as an error.
      command.add("-max_error_rate 1");
    }
    String type = encoding.isFloat() ? "pcm_f" : "pcm_s";
    String codec = encoding == Encoding.PCM_8 ? "pcm_u8" : type + encoding.bits() + "le";
    command.add("-map 0:a:" + input.track + " -map_metadata -1 -map_chapters -1");
    command.add("-bitexact -c:a " + codec + " -f wav pipe:1");
    try {
      return new Ffmpeg(command);
    } catch (MissingException e) {
      throw Installed.missing("reading " + input.codecName);
    }
  }

  Ffmpeg(Command command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command.arguments);
    builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
    try {
      process = Cleanup.start(builder);
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      throw new MissingException();
    }
    listener = Threads.daemon(() -> log.read(process.getErrorStream(), process::destroyForcibly));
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

  /** Copies a stream to its standard input, on a thread of its own. */
  void feed(InputStream from) {
    Runnable feeding =
        () -> {
          try (OutputStream to = input()) {
            from.transferTo(to);
          } catch (IOException ended) {
            // Whoever reads its output learns why.
            return;
          }
        };
    Threads.daemon(feeding).start();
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
      throw Threads.interrupted();
    }
  }

  @Override
  public void close() {
    Cleanup.stop(process);
  }
}
