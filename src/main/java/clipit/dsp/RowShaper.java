package clipit.dsp;

import static clipit.dsp.Lanes.FIRST;

import java.util.Arrays;

/**
 * Applies a curve to rows of samples, in doubles, for one thread.
 *
 * <p>Each step is a loop of its own. That lets the arithmetic vectorise around the table lookups,
 * which cannot. It also keeps conversions between float and double out of the long calculation: on
 * JDK 17 they wait for the register's previous contents, which chains each sample to the one before
 * and can triple the time.
 */
public final class RowShaper {
  private final TanhAreas tanh = new TanhAreas();
  private final float[] keys = new float[Lanes.WIDTH];
  private final double[] points = new double[Lanes.WIDTH];
  private final double[] rests = new double[Lanes.WIDTH];
  private final double[][] results = new double[2][Lanes.WIDTH];
  private final float[] columnSums = new float[Lanes.WIDTH];

  /** Sets {@code out} to dry·x + wet·curve(gain·x), for any number of samples. */
  public void blend(
      CurveTable curve, double gain, double wet, double dry, float[] in, float[] out, int count) {
    for (int at = 0; at < count; at += Lanes.WIDTH - FIRST) {
      int end = Math.min(Lanes.WIDTH, FIRST + count - at);
      System.arraycopy(in, at, keys, FIRST, end - FIRST);
      widen(keys, results[1], end);
      scale(results[1], gain, points, end);
      narrow(points, keys, end);
      values(curve, keys, results[0], end);
      mix(results[1], dry, results[0], wet, end);
      narrow(results[0], keys, end);
      System.arraycopy(keys, FIRST, out, at, end - FIRST);
    }
  }

  /** Replaces each sample by the curve's value. */
  void apply(CurveTable curve, Lanes lanes) {
    for (int row = 0; row < Lanes.ROWS; row++) {
      widen(lanes.row(row), points, lanes.end());
      values(curve, lanes.row(row), results[0], lanes.end());
      narrow(results[0], lanes.row(row), lanes.end());
    }
  }

  /**
   * First-order ADAA: the mean of the curve from each sample's predecessor to itself. Two floats
   * that differ do so by far more than a double's rounding, so only equal neighbours need the
   * fallback. They give 0/0, which shows in the sum of their column and is mended afterwards.
   */
  void average(CurveTable curve, Lanes in, Lanes out) {
    int end = in.end();
    out.setEnd(end);
    float[][] rows = in.view(-1, 1, Lanes.ROWS + 1);
    Arrays.fill(columnSums, 0, end, 0);
    if (curve.isTanh) {
      tanh.take(rows[0], 1, end);
    } else {
      integrals(curve, rows[0], results[1], end);
    }
    for (int row = 0; row < Lanes.ROWS; row++) {
      int slot = row & 1;
      if (curve.isTanh) {
        tanh.next(rows[row + 1], slot, out.row(row), end);
      } else {
        integrals(curve, rows[row + 1], results[slot], end);
        subtract(results[slot], results[1 - slot], out.row(row), end);
      }
      divide(out.row(row), rows[row + 1], rows[row], columnSums, end);
    }
    for (int column = FIRST; column < end; column++) {
      if (Float.isNaN(columnSums[column])) {
        mend(curve, in, out, column);
      }
    }
  }

  private static void mend(CurveTable curve, Lanes in, Lanes out, int column) {
    for (int row = 0; row < Lanes.ROWS; row++) {
      if (Float.isNaN(out.row(row)[column])) {
        out.row(row)[column] = (float) curve.value(in.row(row)[column]);
      }
    }
  }

  /** Expects the row in {@code points} too. */
  private void values(CurveTable curve, float[] row, double[] out, int end) {
    if (curve.period == 0) {
      curve.values(row, points, out, end);
      return;
    }
    wrap(curve.period, end);
    curve.values(keys, rests, out, end);
    addWholePeriods(points, rests, curve.slope, 0, out, end);
  }

  private void integrals(CurveTable curve, float[] row, double[] out, int end) {
    widen(row, points, end);
    if (curve.period == 0) {
      curve.integrals(row, points, out, end);
      return;
    }
    wrap(curve.period, end);
    curve.integrals(keys, rests, out, end);
    addWholePeriods(points, rests, curve.mean, curve.slope / 2, out, end);
  }

  /** Brings the points into the period around zero, as {@code rests} and {@code keys}. */
  private void wrap(double period, int end) {
    double[] in = points;
    double[] out = rests;
    double perPeriod = 1 / period;
    for (int i = FIRST; i < end; i++) {
      out[i] = in[i] - period * Math.rint(in[i] * perPeriod);
    }
    narrow(out, keys, end);
  }

  private static void addWholePeriods(
      double[] points, double[] rests, double linear, double square, double[] sums, int end) {
    for (int i = FIRST; i < end; i++) {
      sums[i] += (points[i] - rests[i]) * (linear + square * (points[i] + rests[i]));
    }
  }

  private static void subtract(double[] upper, double[] lower, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = (float) (upper[i] - lower[i]);
    }
  }

  private static void divide(float[] areas, float[] to, float[] from, float[] sums, int end) {
    for (int i = FIRST; i < end; i++) {
      float mean = areas[i] / (to[i] - from[i]);
      areas[i] = mean;
      sums[i] += mean;
    }
  }

  private static void widen(float[] in, double[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = in[i];
    }
  }

  private static void narrow(double[] in, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = (float) in[i];
    }
  }

  private static void scale(double[] in, double gain, double[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = in[i] * gain;
    }
  }

  /** Subtracting from zero, rather than adding, lets even a negative zero pass untouched. */
  private static void mix(double[] dry, double dryGain, double[] wet, double wetGain, int end) {
    for (int i = FIRST; i < end; i++) {
      wet[i] = dryGain * dry[i] - (0 - wetGain * wet[i]);
    }
  }
}
