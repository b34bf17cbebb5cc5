package clipit.report;

import clipit.chain.PreparedChain;
import clipit.dsp.filter.Band;
import clipit.key.Spelling;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A chain's transfer curve, a sine before and after, and the spectrum, all from the real engine.
 */
public final class ChainPlot {
  private static final int HEIGHT = 450;
  private static final int STEPS = 512;

  /** This is about a pixel, as a ratio; a stem for every bin would make megabytes of SVG. */
  private static final double STEM_SPACING = 1.01;

  /** Above this much aliasing, cycles differ too much to be drawn over each other. */
  private static final double IRREGULAR_DB = -30;

  private static final int IRREGULAR_CYCLES = 3;
  private static final double FLOOR_DB = -160;
  private static final double LOWEST_HERTZ = 250;

  /** The curve is traced where neither the DC blocker nor the band limit bends it visibly. */
  private static final int CURVE_RATE = 768_000;

  private static final double CURVE_HERTZ = 2000;

  private ChainPlot() {}

  /** The three charts, for a full-scale tone near the given frequency. */
  public static ChartSheet of(PreparedChain chain, double hertz, int sampleRate) {
    ToneResponse response = ToneResponse.of(chain, hertz, sampleRate);
    ChartSheet sheet = new ChartSheet(chain.spec().toString());
    addTransfer(ToneResponse.of(chain, CURVE_HERTZ, CURVE_RATE), sheet);
    addWaveform(response, sheet);
    addSpectrum(response, sampleRate, sheet);
    return sheet;
  }

  private static void addTransfer(ToneResponse response, ChartSheet sheet) {
    double[] output = response.samples((int) (1 / response.phase(1)) + 2);
    double[] input = new double[output.length];
    Arrays.setAll(input, n -> 0.5 + StrictMath.sin(2 * Math.PI * response.phase(n)) / 2);
    sheet.add(
        "Transfer curve",
        beforeAndAfter(new double[] {-1, 1}, input, output, -1, 1),
        "output against input",
        Map.of(Pen.BEFORE, "unchanged", Pen.AFTER, "chain"));
  }

  private static void addWaveform(ToneResponse response, ChartSheet sheet) {
    boolean irregular = response.aliasingDb() > IRREGULAR_DB;
    int cycles = irregular ? IRREGULAR_CYCLES : 1;
    double[] sine = new double[STEPS + 1];
    Arrays.setAll(sine, i -> StrictMath.sin(2 * Math.PI * cycles * i / STEPS));
    double[] samples =
        irregular ? response.samples((int) (cycles / response.phase(1))) : response.cycle(STEPS);
    double[] times = new double[(irregular ? 2 : 1) * samples.length];
    double[] after = new double[times.length];
    Arrays.setAll(
        times, i -> irregular ? response.phase((i + 1) / 2) / cycles : (double) i / STEPS);
    Arrays.setAll(after, i -> samples[irregular ? i / 2 : i]);
    sheet.add(
        "Sine at " + Math.round(response.hertz(response.toneBin)) + " Hz, 0 dBFS",
        beforeAndAfter(sine, times, after, 0, cycles),
        "cycles",
        Map.of(Pen.BEFORE, "before", Pen.AFTER, irregular ? "after, by sample" : "after"));
  }

  /** The samples before are evenly spaced, and the axis is labelled from left to right. */
  private static Figure beforeAndAfter(
      double[] before, double[] positions, double[] after, double left, double right) {
    double extent =
        Math.ceil(2 * Arrays.stream(after).map(Math::abs).reduce(1, Math::max) - 0.02) / 2;
    Figure figure = new Figure(HEIGHT);
    for (int i = 0; i <= 4; i++) {
      figure.horizontalRule(i / 4.0, Spelling.plain(extent * (i - 2) / 2));
      figure.verticalRule(i / 4.0, Spelling.plain(left + (right - left) * i / 4));
    }
    DoubleUnaryOperator height = sample -> 0.5 + sample / extent / 2;
    figure.trace(
        Pen.BEFORE.style(),
        Figure.evenly(before.length),
        Arrays.stream(before).map(height).toArray());
    figure.trace(Pen.AFTER.style(), positions, Arrays.stream(after).map(height).toArray());
    return figure;
  }

  private static void addSpectrum(ToneResponse response, int sampleRate, ChartSheet sheet) {
    double edge = Band.edgeAt(sampleRate) * sampleRate;
    double nyquist = sampleRate / 2.0;
    double lowest = Math.min(LOWEST_HERTZ, response.hertz(response.toneBin) / 2);
    double loudest = response.decibels(response.strongest(1, ToneResponse.PERIOD / 2, true));
    double top = Math.max(0, 20 * Math.ceil(loudest / 20));
    Spectrum spectrum = new Spectrum(new Figure(HEIGHT), response, lowest, nyquist, top);
    for (double level = FLOOR_DB; level <= top; level += 20) {
      spectrum.figure.horizontalRule(spectrum.height(level), Spelling.plain(level));
    }
    for (double hertz = 31.25; hertz <= nyquist; hertz *= 2) {
      if (hertz >= lowest) {
        spectrum.figure.verticalRule(
            spectrum.position(hertz),
            hertz < 1000 ? "" + Math.round(hertz) : Math.round(hertz / 1000) + "k");
      }
    }
    double border = spectrum.position(edge);
    spectrum.figure.trace(
        Pen.SHADE.style(), new double[] {border, border, 1, 1}, new double[] {0, 1, 1, 0});
    spectrum.addStems(Pen.UNHEARD, false, edge, nyquist);
    spectrum.addStems(Pen.ALIAS, false, lowest, edge);
    spectrum.addStems(Pen.AFTER, true, lowest, nyquist);
    sheet.add(
        "Aliasing %s dB in the band, up to %s kHz"
            .formatted(Spelling.fixed(response.aliasingDb(), 0), Spelling.fixed(edge / 1000, 1)),
        spectrum.figure,
        "dBFS against Hz",
        Map.of(Pen.AFTER, "harmonics", Pen.ALIAS, "aliasing", Pen.UNHEARD, "above the band"));
  }

  private record Spectrum(
      Figure figure, ToneResponse response, double lowest, double highest, double topDb) {
    double position(double hertz) {
      return StrictMath.log(hertz / lowest) / StrictMath.log(highest / lowest);
    }

    double height(double decibels) {
      return (decibels - FLOOR_DB) / (topDb - FLOOR_DB);
    }

    void addStems(Pen pen, boolean harmonics, double fromHertz, double toHertz) {
      DoubleStream.Builder positions = DoubleStream.builder();
      DoubleStream.Builder heights = DoubleStream.builder();
      int end = (int) Math.min(ToneResponse.PERIOD / 2.0, Math.ceil(toHertz / response.hertz(1)));
      for (int from = (int) Math.ceil(fromHertz / response.hertz(1)); from < end; ) {
        int to = Math.min(end, (int) (from * STEM_SPACING) + 1);
        int bin = response.strongest(from, to, harmonics);
        if (response.decibels(bin) > FLOOR_DB) {
          double x = position(response.hertz(bin));
          positions.add(x).add(x).add(x);
          heights.add(0).add(height(response.decibels(bin))).add(Double.NaN);
        }
        from = to;
      }
      figure.trace(pen.style(), positions.build().toArray(), heights.build().toArray());
    }
  }
}
