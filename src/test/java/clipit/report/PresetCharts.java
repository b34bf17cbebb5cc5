package clipit.report;

import clipit.api.Chain;
import clipit.chain.Presets;
import clipit.testing.Signals;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Draws each colour preset's harmonics against level and frequency. Run it through scripts/gallery.
 */
public final class PresetCharts {
  private static final int RATE = 48_000;
  private static final int HEIGHT = 400;
  private static final double FLOOR_DB = -100;
  private static final int POINTS = 31;
  private static final Map<Pen, String> LEGEND =
      Map.of(Pen.ALIAS, "second", Pen.AFTER, "third", Pen.BEFORE, "all");

  private PresetCharts() {}

  public static void main(String[] names) throws IOException {
    for (String name : names) {
      Chain chain = Chain.preset(name);
      ChartSheet sheet = new ChartSheet(name + ": " + Presets.description(name));
      Figure byLevel = figure(share -> harmonicsDb(chain, 1000, -60 + 60 * share));
      for (int i = 0; i <= 5; i++) {
        byLevel.verticalRule(i / 5.0, "" + (-60 + 12 * i));
      }
      sheet.add(
          "Harmonics of 1 kHz", byLevel, "dB under the tone, against its level in dBFS", LEGEND);
      Figure byPitch =
          figure(share -> harmonicsDb(chain, 2 * (int) (15 * Math.pow(200, share)), -12));
      for (int hertz : new int[] {30, 100, 300, 1000, 3000}) {
        byPitch.verticalRule(Math.log(hertz / 30.0) / Math.log(200), "" + hertz);
      }
      sheet.add(
          "Harmonics at -12 dBFS",
          byPitch,
          "dB under the tone, against its frequency in Hz",
          LEGEND);
      try (OutputStream out =
          Files.newOutputStream(Path.of("docs/pictures/preset-" + name + ".png"))) {
        sheet.writePng(out);
      }
    }
  }

  private static Figure figure(DoubleFunction<double[]> harmonics) {
    Figure figure = new Figure(HEIGHT);
    for (int i = 0; i <= 5; i++) {
      figure.horizontalRule(i / 5.0, "" + (int) (FLOOR_DB - FLOOR_DB * i / 5));
    }
    double[] across = Figure.evenly(POINTS);
    List<double[]> points = Arrays.stream(across).mapToObj(harmonics).toList();
    List<Pen> pens = List.of(Pen.BEFORE, Pen.ALIAS, Pen.AFTER);
    for (int line = 0; line < pens.size(); line++) {
      int which = line;
      figure.trace(
          pens.get(line).style(),
          across,
          points.stream().mapToDouble(point -> 1 - point[which] / FLOOR_DB).toArray());
    }
    return figure;
  }

  /**
   * Returns all that is not the tone, its second harmonic and its third, in dB against it. The
   * frequency is even.
   */
  static double[] harmonicsDb(Chain chain, int hertz, double levelDb) {
    float[][] audio = {Signals.sine(RATE, (double) hertz / RATE, Signals.factor(levelDb))};
    chain.process(audio, RATE);
    float[] steady = Arrays.copyOfRange(audio[0], RATE * 2 / 5, RATE * 9 / 10);
    double[] powers = new double[4];
    Arrays.setAll(powers, k -> power(steady, (double) k * hertz / RATE));
    double rest =
        Signals.factor(2 * Signals.rmsDb(steady, 0, steady.length)) - powers[1] - powers[0] / 2;
    return DoubleStream.of(Math.max(rest, powers[2] + powers[3]), powers[2], powers[3])
        .map(power -> Signals.db(power / powers[1]) / 2)
        .toArray();
  }

  private static double power(float[] signal, double cyclesPerSample) {
    double real = 0;
    double imaginary = 0;
    for (int n = 0; n < signal.length; n++) {
      real += signal[n] * Math.cos(2 * Math.PI * cyclesPerSample * n);
      imaginary += signal[n] * Math.sin(2 * Math.PI * cyclesPerSample * n);
    }
    return 2 * (real * real + imaginary * imaginary) / signal.length / signal.length;
  }
}
