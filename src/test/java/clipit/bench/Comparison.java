package clipit.bench;

import static clipit.bench.Tools.clipit;
import static clipit.bench.Tools.ffmpegWithSoxr;
import static clipit.bench.Tools.sox;

import clipit.testing.Signals;
import clipit.testing.Streams;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Whole runs beside SoX and FFmpeg, printed as Markdown. Run by {@code scripts/bench}. */
public final class Comparison {
  private static final int RATE = 48_000;
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final String PCM = "pcm_s24le";

  private final Stopwatch watch;

  private Comparison(Stopwatch watch) {
    this.watch = watch;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    List<String> options = List.of(args);
    int rounds =
        options.contains("--rounds") ? Integer.parseInt(args[options.indexOf("--rounds") + 1]) : 5;
    Stopwatch watch = new Stopwatch(Files.createTempDirectory("clipit-bench"), args[0], rounds);
    try {
      Comparison comparison = new Comparison(watch);
      comparison.describeMachine();
      comparison.makeInputs();
      comparison.racePeers();
      comparison.raceItself();
      AliasingAgainstTime aliasing = new AliasingAgainstTime(watch);
      if (options.contains("--plot")) {
        aliasing.plot(Path.of(args[options.indexOf("--plot") + 1]));
      }
    } finally {
      watch.run("rm -rf \"$PWD\"");
    }
  }

  private void describeMachine() throws IOException, InterruptedException {
    System.out.printf(
        "%s, %d cores; JDK %s; %s; FFmpeg %s; SoX %s. Medians of %d rounds.%n%n",
        watch.run(
            "sed -n '/model name/{s/.*: //p;q;}' /proc/cpuinfo 2>/dev/null || sysctl -n"
                + " machdep.cpu.brand_string"),
        CORES,
        System.getProperty("java.version"),
        watch.run("\"$CLIPIT\" --version"),
        watch.run("ffmpeg -version").split("[ -]")[2],
        watch.run("sox --version").replaceAll(".* v", ""),
        watch.rounds());
  }

  private void makeInputs() throws IOException, InterruptedException {
    watch.run(
        """
        set -e
        sox -R -n -r 48000 -c 2 -b 24 long.wav synth 600 pinknoise pinknoise gain -3
        sox long.wav longer.wav repeat 9
        sox long.wav mono.wav remix 1
        sox long.wav short.wav trim 0 3
        sox long.wav second.wav trim 0 1
        sox second.wav burst.wav pad 0 599
        mkdir some more theirs
        for n in $(seq 5000); do ln second.wav more/$n.wav; done
        for n in $(seq 500); do cp second.wav some/$n.wav; done
        sync
        """);
  }

  private void racePeers() throws IOException, InterruptedException {
    System.out.println("| Job | clipit | Against | Speed | Goal |\n|---|---|---|---|---|");
    double[] t =
        watch.race(
            clipit("long.wav ours.wav", ""),
            sox("long.wav", "theirs.wav", RATE, 4),
            ffmpegWithSoxr("long.wav", PCM, RATE, 4));
    row("ten minutes of stereo, 4×", t[0], "SoX", t[1], "3.5×");
    row("the same", t[0], "FFmpeg with soxr", t[2], "3.5×");
    t =
        watch.race(
            clipit("some -o ours", ""),
            "ls some | xargs -P " + CORES + " -I@ " + sox("some/@", "theirs/@", RATE, 4));
    row("500 one-second files, replacing old outputs", t[0], "SoX under `xargs -P`", t[1], "2×");
    t =
        watch
            .withRounds(3 * watch.rounds())
            .race(clipit("short.wav ours.wav", ""), ffmpegWithSoxr("short.wav", PCM, RATE, 4));
    requireProcessed();
    row("three seconds, with start-up", t[0], "FFmpeg with soxr", t[1], "0.33×");
    t =
        watch.race(
            clipit("long.wav ours.wav", "--oversample 1"), sox("long.wav", "theirs.wav", RATE, 1));
    row("ten minutes, `oversample=1`", t[0], "SoX `overdrive`", t[1], "1×");
    t =
        watch.race(
            "\"$CLIPIT\" analyze long.wav",
            "ffmpeg -nostdin -v error -i long.wav -af ebur128=peak=true -f null -");
    row("`analyze`, ten minutes", t[0], "FFmpeg `ebur128=peak=true`", t[1], "1×");
  }

  private void raceItself() throws IOException, InterruptedException {
    double[] t =
        watch.race(clipit("mono.wav ours.wav", ""), clipit("mono.wav ours.wav", "--jobs 1"));
    row("ten minutes of mono", t[0], "`--jobs 1`", t[1], "1.5×");
    watch.run("sox mono.wav longer-mono.wav repeat 9");
    t =
        watch.race(
            clipit("longer-mono.wav /dev/null", ""),
            clipit("longer-mono.wav /dev/null", "--jobs 1"));
    row("100 minutes of mono, not written", t[0], "`--jobs 1`", t[1], "");
    watch.run("rm longer-mono.wav");
    for (String stage : List.of("mode=tape", "overdrive")) {
      t =
          watch.race(
              clipit("burst.wav ours.wav", "-c " + stage),
              clipit("long.wav ours.wav", "-c " + stage));
      row("a burst, then silence, `" + stage + "`", t[0], "noise", t[1], "1×");
    }
    System.out.println("\n| Ten times the | Time | Resident memory |\n|---|---|---|");
    scale(
        "length (10 to 100 minutes)",
        clipit("long.wav ours.wav", ""),
        clipit("longer.wav ours-longer.wav", ""));
    watch.run("rm longer.wav ours-longer.wav");
    scale("files (500 to 5000)", clipit("some -o ours", ""), clipit("more -o ours-more", ""));
    watch.run("rm -r ours-more");
  }

  private void scale(String what, String small, String large)
      throws IOException, InterruptedException {
    double[] t = watch.race(small, large);
    System.out.printf(
        "| %s | %.1f× | %.0f MB to %.0f MB |%n",
        what, t[1] / t[0], watch.megabytes(small), watch.megabytes(large));
  }

  private static void row(String job, double ours, String rival, double theirs, String goal) {
    System.out.printf(
        "| %s | %.2f s | %s, %.2f s | %.2f× | %s |%n",
        job, ours, rival, theirs, theirs / ours, goal);
  }

  /** A fast wrong answer is no result. */
  private void requireProcessed() throws IOException {
    if (Signals.largestDifference(
            left("ours.wav"), Streams.through("drive=12,oversample=4", left("short.wav")))
        > 1e-6) {
      throw new IllegalStateException("the output is not the processed input");
    }
  }

  private float[] left(String name) throws IOException {
    ByteBuffer data = Wav.fields(Wav.data(Files.readAllBytes(watch.folder().resolve(name))));
    return Signals.of(data.limit() / 6, n -> (data.getInt(6 * n) << 8) / 0x1p31);
  }
}
