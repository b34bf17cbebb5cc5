package clipit.bench;

import static clipit.testing.Signals.RATE;

import clipit.io.file.AtomicFile;
import clipit.report.ChartSheet;
import clipit.testing.Signals;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;

/** What each tool's oversampling buys and costs: its worst aliasing on five tones, and its time. */
final class AliasingAgainstTime {
  private static final int[] BINS =
      IntStream.of(1000, 2500, 5000, 7500, 10_000).map(Signals::bin).toArray();

  private final Stopwatch watch;
  private final XYChart chart =
      ChartSheet.chart(
          "Aliasing against time: lower left is better",
          "seconds for ten minutes of stereo",
          "aliasing, dB",
          960,
          560);

  /** Measures, and prints the table. */
  AliasingAgainstTime(Stopwatch watch) throws IOException, InterruptedException {
    this.watch = watch.withRounds(1);
    float[][] tones =
        IntStream.of(BINS).mapToObj(bin -> Signals.tone(bin, 0.9)).toArray(float[][]::new);
    Files.write(watch.folder().resolve("tones.wav"), Wav.floats(RATE, tones));
    System.out.println(
        "\n| Aliasing, and time | 1× | 2× | 4× | 8× | 16× |\n|---|---|---|---|---|---|");
    measure(
        "clipit",
        1,
        n -> Tools.clipit("tones.wav theirs.wav", "--oversample " + n),
        n -> Tools.clipit("long.wav ours.wav", "--oversample " + n));
    measure(
        "FFmpeg with soxr",
        1,
        n -> Tools.ffmpegWithSoxr("tones.wav", "pcm_f32le", RATE, n),
        n -> Tools.ffmpegWithSoxr("long.wav", "pcm_s24le", 48_000, n));
    measure(
        "FFmpeg's own oversample",
        2,
        n -> Tools.ffmpegOversampling("tones.wav", "pcm_f32le", n),
        n -> Tools.ffmpegOversampling("long.wav", "pcm_s24le", n));
    measure(
        "SoX (its own cubic curve)",
        1,
        n -> Tools.soxWithHeadroom("tones.wav", "theirs.wav", RATE, n),
        n -> Tools.sox("long.wav", "theirs.wav", 48_000, n));
  }

  private void measure(
      String tool, int lowest, IntFunction<String> onTones, IntFunction<String> onNoise)
      throws IOException, InterruptedException {
    List<Double> seconds = new ArrayList<>();
    List<Double> decibels = new ArrayList<>();
    StringBuilder row = new StringBuilder("| " + tool + " |" + (lowest > 1 ? " |" : ""));
    for (int factor = lowest; factor <= 16; factor *= 2) {
      watch.run(onTones.apply(factor));
      double aliasing =
          worstAliasing(Wav.samples(Files.readAllBytes(watch.folder().resolve("theirs.wav"))));
      double time = watch.race(onNoise.apply(factor))[0];
      seconds.add(time);
      decibels.add(aliasing);
      chart.addAnnotation(new AnnotationText(factor + "×", time * 1.07, aliasing + 3, false));
      row.append(" %.0f dB, %.1f s |".formatted(aliasing, time));
    }
    chart.addSeries(tool, seconds, decibels);
    System.out.println(row);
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

  void plot(Path file) throws IOException {
    chart
        .getStyler()
        .setXAxisLogarithmic(true)
        .setXAxisLogarithmicDecadeOnly(false)
        .setXAxisDecimalPattern("0.#");
    chart.getStyler().setAnnotationTextFont(chart.getStyler().getLegendFont());
    AtomicFile.write(
        file,
        true,
        new ChartSheet(
                "Tones up to 10 kHz at 44.1 kHz, 12 dB of drive; each point is an oversampling"
                    + " factor.",
                List.of(chart))
            ::writePng);
  }
}
