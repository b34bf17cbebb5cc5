package clipit.report;

import clipit.dsp.Levels;
import clipit.dsp.Rows;
import clipit.key.Spelling;
import clipit.meter.Overview;
import clipit.raw.Leveller;
import clipit.render.RenderResult.Pictures;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The pictures of each file in the HTML report. */
final class Figures {
  private static final String BEFORE_AND_AFTER =
      " <b class=\"before\">before</b> <b class=\"after\">after</b>";
  private static final double SPECTRUM_FLOOR_DB = -120;

  private static final int HEIGHT = 300;

  private Figures() {}

  static String waveform(Pictures pictures, double seconds) {
    Overview.Picture before = pictures.before();
    Overview.Picture after = pictures.after();
    double peak = largest(before.above(), before.below(), after.above(), after.below());
    double extent = Math.ceil(2 * Math.max(1, peak)) / 2;
    Figure figure = new Figure(HEIGHT);
    for (int i = -1; i <= 1; i++) {
      figure.horizontalRule(0.5 + i / 2.0, Spelling.plain(i * extent));
    }
    timeAxis(figure, seconds);
    DoubleUnaryOperator up = level -> 0.5 + level / extent / 2;
    DoubleUnaryOperator down = level -> 0.5 - level / extent / 2;
    figure.band("after", map(after.above(), up), map(after.below(), down));
    figure.band("before", map(before.above(), up), map(before.below(), down));
    return captioned("Waveform" + BEFORE_AND_AFTER, figure);
  }

  /** The stages' reductions are added, which overstates them where their worst moments differ. */
  static String reduction(Pictures pictures, float[] forCodecDb, double seconds) {
    double[] codec = map(forCodecDb, decibels -> -decibels);
    double[] ceiling = map(pictures.ceilingReduction(), Levels::toDecibels);
    double[] chain = new double[pictures.before().above().length];
    for (float[] stage : pictures.stageReductions()) {
      for (int i = 0; i < Math.min(chain.length, stage.length); i++) {
        chain[i] += Levels.toDecibels(stage[i]);
      }
    }
    double most = Stream.of(chain, ceiling, codec).flatMapToDouble(Arrays::stream).max().orElse(0);
    double extent = 3 * Math.max(1, Math.ceil(Math.min(most, 120) / 3));
    Figure figure = new Figure(HEIGHT);
    for (int i = 0; i <= 3; i++) {
      figure.horizontalRule(1 - i / 3.0, Spelling.plain(i * extent / 3));
    }
    timeAxis(figure, seconds);
    figure.line("chain", Arrays.stream(chain).map(decibels -> 1 - decibels / extent).toArray());
    figure.line("ceiling", Arrays.stream(ceiling).map(decibels -> 1 - decibels / extent).toArray());
    if (codec.length > 0) {
      figure.line("codec", Arrays.stream(codec).map(decibels -> 1 - decibels / extent).toArray());
    }
    return captioned(
        "Gain reduction, dB <b class=\"chain\">chain</b> <b class=\"ceiling\">ceiling</b>"
            + (codec.length > 0 ? " <b class=\"codec\">codec</b>" : ""),
        figure);
  }

  static String levelling(float[] gainsDb, double seconds) {
    Figure figure = new Figure(HEIGHT);
    for (int i = -1; i <= 1; i++) {
      figure.horizontalRule(0.5 + i / 2.0, Spelling.plain(i * Leveller.MOST_DB));
    }
    timeAxis(figure, seconds);
    figure.line("after", map(gainsDb, decibels -> 0.5 + decibels / Leveller.MOST_DB / 2));
    return captioned("Gain of the leveller, dB", figure);
  }

  static String spectrum(Pictures pictures, int sampleRate) {
    Figure figure = new Figure(HEIGHT);
    for (int i = 0; i <= 4; i++) {
      figure.horizontalRule(1 - i / 4.0, Spelling.plain(i * SPECTRUM_FLOOR_DB / 4));
    }
    double span = Math.log(sampleRate / 2.0 / Overview.LOWEST_HERTZ);
    for (int hertz = 100; hertz < sampleRate / 2; hertz *= 10) {
      figure.verticalRule(
          Math.log(hertz / Overview.LOWEST_HERTZ) / span,
          hertz < 1000 ? hertz + " Hz" : hertz / 1000 + " kHz");
    }
    DoubleUnaryOperator height = decibels -> 1 - decibels / SPECTRUM_FLOOR_DB;
    figure.line("before", map(pictures.before().spectrumDb(), height));
    figure.line("after", map(pictures.after().spectrumDb(), height));
    return captioned("Spectrum, dB" + BEFORE_AND_AFTER, figure);
  }

  private static String captioned(String html, Figure figure) {
    SvgCanvas canvas = new SvgCanvas();
    figure.draw(canvas, 0, 0);
    return String.format(
        "<figure><figcaption>%s</figcaption><svg viewBox=\"0 0 %s %s\""
            + " role=\"img\">%s</svg></figure>",
        html, Figure.FULL_WIDTH, figure.fullHeight(), canvas.elements());
  }

  private static void timeAxis(Figure figure, double seconds) {
    for (int i = 0; i <= 2; i++) {
      figure.verticalRule(
          i / 2.0, Spelling.fixed(seconds * i / 2, seconds < 2 ? 2 : seconds < 100 ? 1 : 0) + " s");
    }
  }

  private static double largest(float[]... series) {
    return Stream.of(series)
        .mapToDouble(row -> Rows.highest(row, 0, row.length))
        .reduce(0, Math::max);
  }

  private static double[] map(float[] values, DoubleUnaryOperator function) {
    double[] mapped = new double[values.length];
    Arrays.setAll(mapped, i -> function.applyAsDouble(values[i]));
    return mapped;
  }
}
