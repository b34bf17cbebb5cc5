package clipit.render;

import clipit.io.sample.FrameSpool;
import clipit.meter.Timeline;
import clipit.render.path.Preparation;
import clipit.render.path.Prepared;
import clipit.stage.MaskGauge;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * One output as it ships and its input, in time with each other, until an excerpt is cut from them.
 *
 * @param taken how much each stage and the ceiling took over time
 */
public record BeforeAndAfter(
    RenderResult result, FrameSpool before, FrameSpool after, List<Timeline> taken)
    implements Closeable {
  public long length() {
    return Math.min(before.replay().length(), after.replay().length());
  }

  /** Returns how audible it is estimated to be at worst; negative infinity without an estimate. */
  public double worstDb() {
    return result.audibility() == null ? Double.NEGATIVE_INFINITY : result.audibility().worstDb();
  }

  /**
   * Returns the start of an excerpt around the place that a report calls worst, or else the
   * busiest.
   */
  public long startOf(int frames) {
    MaskGauge.Reading estimate = result.audibility();
    double seconds = estimate == null ? Double.NaN : estimate.worstSeconds();
    Prepared.Figures declipped = result.figuresOf(Preparation.DECLIP);
    if (declipped != null && declipped.value("declipped_share") > 0) {
      Prepared.Figures trim = result.figuresOf(Preparation.TRIM);
      seconds = declipped.value("declipped_peak_s") - (trim == null ? 0 : trim.value("head_cut_s"));
    }
    long centre =
        Double.isNaN(seconds) ? busiest(frames) : (long) (seconds * result.format().sampleRate());
    return Math.max(0, Math.min(length() - frames, centre - frames / 2));
  }

  /**
   * Returns the middle of the excerpt in which most was taken. That weighs more, so that a lone
   * peak lies there. If nothing was taken, it is the middle of the file.
   */
  private long busiest(int frames) {
    double[] amounts = new double[(int) (length() / Timeline.SUMMED_FRAMES) + 1];
    Arrays.setAll(amounts, at -> taken.stream().mapToDouble(line -> line.excess(at)).sum());
    int reach = frames / Timeline.SUMMED_FRAMES / 2 + 1;
    int best = amounts.length / 2;
    double most = 0;
    for (int centre = 0; centre < amounts.length; centre++) {
      double sum = 0;
      int end = Math.min(amounts.length, centre + reach);
      for (int at = Math.max(0, centre - reach); at < end; at++) {
        sum += amounts[at] * (reach * reach - (at - centre) * (at - centre));
      }
      best = sum > most ? centre : best;
      most = Math.max(most, sum);
    }
    return (long) best * Timeline.SUMMED_FRAMES;
  }

  @Override
  public void close() throws IOException {
    try (before) {
      after.close();
    }
  }
}
