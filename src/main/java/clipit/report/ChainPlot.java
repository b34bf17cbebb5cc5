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

  /** About a pixel, as a ratio; a stem for every bin would make megabytes of SVG. */
  private static final double STEM_SPACING = 1.01;

  /** Above this much aliasing, cycles differ too much to be drawn over each other. */
  private static final double IRREGULAR_DB = -30;

  private static final int IRREGULAR_CYCLES = 3;

  private static final double FLOOR_DB = -160;
  private static final double LOWEST_HERTZ = 250;

  /** The curve is traced where neither the DC blocker nor the band limit bends it visibly. */
  private static final int CURVE_RATE = 768_000;

  private static final double CURVE_HERTZ = 2000;

  private static final Color BEFORE = new Color(0x9AA3AD);
  private static final Color AFTER = new Color(0x1769C4);
  private static final Color ALIASING = new Color(0xD9480F);

  private static final Color SHADE = new Color(0xD5DAE0);
  private static final Color ABOVE_BAND = new Color(0x6B7580);

  private ChainPlot() {}

  /** The three charts, for a full-scale tone near the given frequency. */
  public static ChartSheet of(PreparedChain chain, double hertz, int sampleRate) {

    ToneResponse response = ToneResponse.of(chain, hertz, sampleRate);
    return new ChartSheet(
        chain.spec().toString(),
        List.of(
            transfer(ToneResponse.of(chain, CURVE_HERTZ, CURVE_RATE)),
            waveform(response),
            spectrum(response, sampleRate)));
  }

  private static XYChart transfer(ToneResponse response) {
    double[] output = response.samples((int) (1 / response.phase(1)) + 2);
    double[] input = new double[output.length];
    Arrays.setAll(input, n -> StrictMath.sin(2 * Math.PI * response.phase(n)));
    XYChart chart = ChartSheet.chart("Transfer curve", "input", "output", WIDTH, HEIGHT);
    line(chart, "unchanged", new double[] {-1, 1}, new double[] {-1, 1}, BEFORE);
    line(chart, "chain", input, output, AFTER);
    return chart;
  }

  private static XYChart waveform(ToneResponse response) {
    boolean irregular = response.aliasingDb() > IRREGULAR_DB;
    int cycles = irregular ? IRREGULAR_CYCLES : 1;
    double[] phases = new double[STEPS + 1];
    Arrays.setAll(phases, i -> (double) cycles * i / STEPS);
    String title = "Sine at " + Math.round(response.hertz(response.toneBin())) + " Hz, 0 dBFS";
    XYChart chart = ChartSheet.chart(title, "cycles", "sample", WIDTH, HEIGHT);
    line(
        chart,
        "before",
        phases,
        Arrays.stream(phases).map(t -> StrictMath.sin(2 * Math.PI * t)).toArray(),
        BEFORE);
    if (!irregular) {
      line(chart, "after", phases, response.cycle(STEPS), AFTER);
      return chart;
    }
    double[] samples = response.samples((int) (cycles / response.phase(1)));
    double[] times = new double[2 * samples.length];
    double[] steps = new double[times.length];
    Arrays.setAll(times, i -> response.phase((i + 1) / 2));
    Arrays.setAll(steps, i -> samples[i / 2]);
    line(chart, "after, sample by sample", times, steps, AFTER);
    return chart;
  }

  private static XYChart spectrum(ToneResponse response, int sampleRate) {
    double edge = Band.edgeAt(sampleRate) * sampleRate;
    double nyquist = sampleRate / 2.0;
    double lowest = Math.min(LOWEST_HERTZ, response.hertz(response.toneBin()) / 2);
    String title =
        "Aliasing "
            + Spelling.fixed(response.aliasingDb(), 0)
            + " dB in the band, up to "
            + Spelling.fixed(edge / 1000, 1)
            + " kHz";
    XYChart chart = ChartSheet.chart(title, "Hz", "dBFS", WIDTH + 100, HEIGHT);
    double top =
        Math.max(
            0,
            20
                * Math.ceil(
                    response.decibels(response.strongest(1, ToneResponse.PERIOD / 2, true)) / 20));
    chart
        .getStyler()
        .setYAxisMin(FLOOR_DB)
        .setYAxisMax(top)
        .setXAxisMin(octave(lowest))
        .setXAxisMax(octave(nyquist));
    chart
        .getStyler()
        .setxAxisTickLabelsFormattingFunction(ChainPlot::octaveLabel)
        .setXAxisTickMarkSpacingHint(50);
    XYSeries shade =
        chart.addSeries(
            "above the band",
            new double[] {octave(edge), octave(edge), octave(nyquist), octave(nyquist)},
            new double[] {FLOOR_DB, top, top, FLOOR_DB});
    shade.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
    shade.setMarker(SeriesMarkers.NONE).setLineColor(SHADE).setFillColor(SHADE);
    stems(chart, "its aliases", response, false, edge, nyquist, ABOVE_BAND).setShowInLegend(false);
    stems(chart, "aliasing", response, false, lowest, edge, ALIASING);
    stems(chart, "harmonics", response, true, lowest, nyquist, AFTER).setLineWidth(2.5f);
    return chart;
  }

  /**
   * The library's own logarithmic axis has ticks only at decades, and no labels of our choosing.
   */
  private static double octave(double hertz) {
    return StrictMath.log(hertz / 1000) / StrictMath.log(2);
  }

  private static String octaveLabel(double octave) {
    double kilohertz = StrictMath.pow(2, octave);
    return octave < 0
        ? "" + Math.round(1000 * kilohertz)
        : Spelling.plain(Math.rint(10 * kilohertz) / 10) + "k";
  }

  private static XYSeries stems(
      XYChart chart,
      String name,
      ToneResponse response,
      boolean harmonics,
      double lowest,
      double highest,
      Color colour) {
    List<Double> octaves = new ArrayList<>(List.of(octave(lowest), octave(lowest)));
    List<Double> decibels = new ArrayList<>(List.of(FLOOR_DB, Double.NaN));
    int end = (int) Math.min(ToneResponse.PERIOD / 2.0, Math.ceil(highest / response.hertz(1)));
    for (int from = (int) Math.ceil(lowest / response.hertz(1)); from < end; ) {
      int to = Math.min(end, (int) (from * STEM_SPACING) + 1);
      int bin = response.strongest(from, to, harmonics);
      if (response.decibels(bin) > FLOOR_DB) {
        double x = octave(response.hertz(bin));
        octaves.addAll(List.of(x, x, x));
        decibels.addAll(List.of(FLOOR_DB, response.decibels(bin), Double.NaN));
      }
      from = to;
    }
    XYSeries series = chart.addSeries(name, octaves, decibels);
    series.setMarker(SeriesMarkers.NONE).setLineColor(colour).setLineWidth(1);
    return series;
  }

  private static void line(XYChart chart, String name, double[] x, double[] y, Color colour) {
    chart.addSeries(name, x, y).setMarker(SeriesMarkers.NONE).setLineColor(colour).setLineWidth(2);
  }
}
