package clipit.dsp.kernel;

import clipit.dsp.Lanes;

/**
 * Any curve, from its table, in doubles.
 *
 * <p>Each step is a loop of its own. That lets the arithmetic vectorise around the table lookups,
 * which cannot. It also keeps conversions between float and double out of the long calculation: on
 * JDK 17 they wait for the register's previous contents, which chains each sample to the one before
 * and can triple the time. Its loops are listed in {@code jvm.options}.
 */
public record TableKernel(CurveTable curve) implements CurveKernel {
  private static final int FIRST = Lanes.FIRST;

  @Override
  public double at(double v) {
    return curve.value(v);
  }

  /** Sets {@code out} to dry·x + wet·curve(gain·x), for any number of samples. */
  public void blend(
      double gain,
      double wet,
      double dry,
      float[] in,
      float[] out,
      int count,
      KernelBuffers buffers) {
    float[] keys = buffers.intermediate;

    for (int at = 0; at < count; at += Lanes.COLUMNS) {
      int end = Math.min(Lanes.WIDTH, FIRST + count - at);
      System.arraycopy(in, at, keys, FIRST, end - FIRST);
      widen(keys, buffers.dry, end);
      scale(buffers.dry, gain, buffers.points, end);
      narrow(buffers.points, keys, end);
      lookUpValues(keys, end, buffers);
      mix(buffers.dry, dry, buffers.wet, wet, end);
      narrow(buffers.wet, keys, end);
      System.arraycopy(keys, FIRST, out, at, end - FIRST);
    }
  }

  @Override
  public void values(float[] row, int end, KernelBuffers buffers) {
    widen(row, buffers.points, end);
    lookUpValues(row, end, buffers);
    narrow(buffers.wet, row, end);
  }

  /** Fills the wet buffer with the curve at the points, which hold the row as doubles. */
  private void lookUpValues(float[] row, int end, KernelBuffers buffers) {
    if (curve.period == 0) {
      curve.values(row, buffers.points, buffers.wet, end);
      return;
    }
    curve.values(wrap(end, buffers), buffers.wrappedPoints, buffers.wet, end);
    addWholePeriods(buffers.points, buffers.wrappedPoints, curve.slope, 0, buffers.wet, end);
  }

  @Override
  public void prepare(float[] row, int slot, int end, KernelBuffers buffers) {
    double[] sums = buffers.integrals[slot];
    widen(row, buffers.points, end);
    if (curve.period == 0) {
      curve.integrals(row, buffers.points, sums, end);
      return;
    }
    curve.integrals(wrap(end, buffers), buffers.wrappedPoints, sums, end);
    addWholePeriods(buffers.points, buffers.wrappedPoints, curve.mean, curve.slope / 2, sums, end);
  }

  @Override
  public void areas(int slot, float[] out, int end, KernelBuffers buffers) {
    double[] upper = buffers.integrals[slot];
    double[] lower = buffers.integrals[1 - slot];
    for (int i = FIRST; i < end; i++) {
      out[i] = (float) (upper[i] - lower[i]);
    }
  }

  /** Brings the points into the period around zero, and also returns them as floats. */
  private float[] wrap(int end, KernelBuffers buffers) {
    double[] in = buffers.points;
    double[] out = buffers.wrappedPoints;
    double period = curve.period;
    double perPeriod = 1 / period;
    for (int i = FIRST; i < end; i++) {
      out[i] = in[i] - period * Math.rint(in[i] * perPeriod);
    }
    narrow(out, buffers.intermediate, end);
    return buffers.intermediate;
  }

  private static void addWholePeriods(
      double[] points, double[] rests, double linear, double square, double[] sums, int end) {
    for (int i = FIRST; i < end; i++) {
      sums[i] += (points[i] - rests[i]) * (linear + square * (points[i] + rests[i]));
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
