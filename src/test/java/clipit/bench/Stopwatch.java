package clipit.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Times shell commands in a folder, in which {@code $CLIPIT} is the command under test. */
record Stopwatch(Path folder, String clipit, int rounds) {

  /** Returns what the command printed. */
  String run(String command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().put("CLIPIT", clipit);
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes()).strip();
    if (process.waitFor() != 0) {
      throw new IOException(command + " failed: " + output);
    }
    return output;
  }

  /**
   * The median seconds of each command. They take turns, so that a noisy spell hits all alike, and
   * each writes new files.
   */
  double[] race(String... commands) throws IOException, InterruptedException {
    double[][] seconds = new double[commands.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < commands.length; i++) {
        run("rm -rf out theirs.wav && mkdir out");
        long start = System.nanoTime();
        run(commands[i]);
        seconds[i][round] = (System.nanoTime() - start) / 1e9;
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[rounds / 2])
        .toArray();
  }

  /** Peak resident memory, as GNU time reports it; NaN where that is not installed. */
  double megabytes(String command) throws IOException, InterruptedException {
    boolean gnu = run("env time --version 2>&1 || true").contains("GNU");
    if (gnu) {
      run("env time -f %M -o kilobytes " + command);
    }
    return gnu
        ? Double.parseDouble(Files.readString(folder.resolve("kilobytes")).strip()) / 1024
        : Double.NaN;
  }

  Stopwatch withRounds(int count) {
    return new Stopwatch(folder, clipit, count);
  }
}
