package clipit.report;

import clipit.chain.PreparedChain;
import clipit.dsp.Band;
import clipit.key.Spelling;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A chain's transfer curve, a sine before and after, and the spectrum, all from the real engine.
 */
public final class ChainPlot {
  private static final int WIDTH = 460;
  private static final int HEIGHT = 400;
  private static final int STEPS = 512;

  /** About a pixel; a stem for every bin would make megabytes of SVG. */
  private static final int BINS_PER_STEM = 32;

  private static final double FLOOR_DB = -160;

  /** The curve is traced where neither the DC blocker nor the band limit bends it visibly. */
  private static final int CURVE_RATE = 768_000;

  private static final double CURVE_HERTZ = 2000;

  private static final Color BEFORE = new Color(0x9AA3AD);
  private static final Color AFTER = new Color(0x1769C4);
  private static final Color ALIASING = new Color(0xD9480F);

  private ChainPlot() {}

  /** The three charts, for a full-scale tone near the given frequency. */
  public static ChartSheet of(PreparedChain chain, double hertz, int sampleRate) {
    double[] sine = new double[STEPS + 1];
    Arrays.setAll(sine, i -> StrictMath.sin(2 * Math.PI * i / STEPS));
    ToneResponse response = ToneResponse.of(chain, hertz, sampleRate);
    return new ChartSheet(
        chain.spec().toString(),
        List.of(
            transfer(sine, ToneResponse.of(chain, CURVE_HERTZ, CURVE_RATE)),
            cycle(sine, response),
            spectrum(response, sampleRate)));
  }

  private static XYChart transfer(double[] sine, ToneResponse response) {
    XYChart chart = ChartSheet.chart("Transfer curve", "input", "output", WIDTH, HEIGHT);
    line(chart, "unchanged", new double[] {-1, 1}, new double[] {-1, 1}, BEFORE);
    line(chart, "chain", sine, response.cycle(STEPS), AFTER);
    return chart;
  }

  private static XYChart cycle(double[] sine, ToneResponse response) {
    double hertz = response.hertz(response.toneBin());
    double[] degrees = new double[STEPS + 1];
    Arrays.setAll(degrees, i -> 360.0 * i / STEPS);
    XYChart chart =
        ChartSheet.chart(
            "Sine at " + Math.round(hertz) + " Hz, 0 dBFS",
            "phase, degrees",
            "sample",
            WIDTH,
            HEIGHT);
    line(chart, "before", degrees, sine, BEFORE);
    line(chart, "after", degrees, response.cycle(STEPS), AFTER);
    return chart;
  }

  private static XYChart spectrum(ToneResponse response, int sampleRate) {
    String title =
        "Spectrum: aliasing "
            + Spelling.fixed(response.aliasingDb(), 0)
            + " dB up to "
            + Spelling.fixed(Band.edgeAt(sampleRate) * sampleRate / 1000, 1)
            + " kHz";
    XYChart chart = ChartSheet.chart(title, "kHz", "dBFS", WIDTH + 100, HEIGHT);
    chart.getStyler().setYAxisMin(FLOOR_DB).setXAxisMin(0.0).setXAxisMax(sampleRate / 2000.0);
    stems(chart, "aliasing", response, false, ALIASING);
    stems(chart, "harmonics", response, true, AFTER).setLineWidth(2.5f);
    return chart;
  }

  private static XYSeries stems(
      XYChart chart, String name, ToneResponse response, boolean harmonics, Color colour) {
    List<Double> kilohertz = new ArrayList<>(List.of(0.0, 0.0));
    List<Double> decibels = new ArrayList<>(List.of(FLOOR_DB, Double.NaN));
    for (int from = 0; from < ToneResponse.PERIOD / 2; from += BINS_PER_STEM) {
      int bin = response.strongest(from, from + BINS_PER_STEM, harmonics);
      if (response.decibels(bin) > FLOOR_DB) {
        double x = response.hertz(bin) / 1000;
        kilohertz.addAll(List.of(x, x, x));
        decibels.addAll(List.of(FLOOR_DB, response.decibels(bin), Double.NaN));
      }
    }
    XYSeries series = chart.addSeries(name, kilohertz, decibels);
    series.setMarker(SeriesMarkers.NONE).setLineColor(colour).setLineWidth(1);
    return series;
  }

  private static void line(XYChart chart, String name, double[] x, double[] y, Color colour) {
    chart.addSeries(name, x, y).setMarker(SeriesMarkers.NONE).setLineColor(colour).setLineWidth(2);
  }
}
