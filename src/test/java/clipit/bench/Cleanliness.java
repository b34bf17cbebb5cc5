package clipit.bench;

import clipit.testing.Ideal;
import clipit.testing.Signals;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * What each tool's oversampling buys and costs: its null against the ideal stage, its aliasing, and
 * its time.
 */
final class Cleanliness {
  private static final int RATE = Signals.RATE;
  private static final int[] BINS =
      IntStream.of(1000, 2500, 5000, 7500, 10_000).map(Signals::bin).toArray();
  private static final double DRIVE = Signals.factor(12);

  private final Stopwatch watch;
  private final Ideal noise = Ideal.noise(0.9, 1, 0.4535);

  /** A command that turns one file into theirs.wav. */
  private interface Tool {
    String command(String input, String codec, int rate, String curve);
  }

  Cleanliness(Stopwatch watch) {
    this.watch = watch.withRounds(1);
  }

  void print() throws IOException, InterruptedException {
    float[][] tones =
        IntStream.of(BINS).mapToObj(bin -> Signals.tone(bin, 0.9)).toArray(float[][]::new);
    Files.write(watch.folder().resolve("tones.wav"), Wav.floats(RATE, tones));
    Files.write(watch.folder().resolve("period.wav"), Wav.floats(RATE, noise.input(5)));
    System.out.println(
        "\n"
            + "| Tool | tanh: null | aliasing | hard: null | aliasing | Time of tanh |\n"
            + "|---|---|---|---|---|---|");
    for (String factor : List.of("auto", "1", "4", "16")) {
      row(
          "clipit, " + (factor.equals("auto") ? "by default" : factor + "×"),
          (input, codec, rate, curve) ->
              Tools.clipit(
                  input + " theirs.wav",
                  "--drive 12 --output 0 --type " + curve + " --oversample " + factor));
    }
    for (int factor : new int[] {4, 16}) {
      row(
          "FFmpeg with soxr, " + factor + "×",
          (input, codec, rate, curve) -> Tools.ffmpegWithSoxr(input, codec, rate, factor, curve));
    }
  }

  private void row(String name, Tool tool) throws IOException, InterruptedException {
    StringBuilder row = new StringBuilder("| " + name + " |");
    for (String curve : List.of("tanh", "hard")) {
      DoubleUnaryOperator formula =
          curve.equals("tanh")
              ? x -> Math.tanh(DRIVE * x)
              : x -> Math.max(-1, Math.min(1, DRIVE * x));
      double error =
          Ideal.nullDb(
              result(tool.command("period.wav", "pcm_f32le", RATE, curve)), noise.output(formula));
      row.append(
          " %.0f dB | %.0f dB |"
              .formatted(
                  error,
                  worstAliasing(result(tool.command("tones.wav", "pcm_f32le", RATE, curve)))));
    }
    System.out.printf(
        "%s %.1f s |%n",
        row, watch.race(tool.command("music.wav", "pcm_s24le", 48_000, "tanh"))[0]);
  }

  private float[] result(String command) throws IOException, InterruptedException {
    watch.run(command);
    return Wav.samples(Files.readAllBytes(watch.folder().resolve("theirs.wav")));
  }

  private static double worstAliasing(float[] interleaved) {
    return IntStream.range(0, BINS.length)
        .mapToDouble(
            channel ->
                Signals.aliasingDb(
                    Signals.of(
                        interleaved.length / BINS.length,
                        n -> interleaved[n * BINS.length + channel]),
                    BINS[channel]))
        .max()
        .orElseThrow();
  }
}
