package clipit.dsp;

/**
 * Any curve, from its table, in doubles.
 *
 * <p>Each step is a loop of its own. That lets the arithmetic vectorise around the table lookups,
 * which cannot. It also keeps conversions between float and double out of the long calculation: on
 * JDK 17 they wait for the register's previous contents, which chains each sample to the one before
 * and can triple the time.
 */
public final class TableKernel implements CurveKernel {
  private static final int FIRST = Lanes.FIRST;

  /** The workspace's rows of doubles; the first two are the slots. */
  private static final int POINTS = 2;

  private static final int RESTS = 3;

  private final CurveTable curve;

  public TableKernel(CurveTable curve) {
    this.curve = curve;
  }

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
      Workspace workspace) {
    float[] keys = workspace.floats[0];
    double[][] rows = workspace.doubles;
    for (int at = 0; at < count; at += Lanes.COLUMNS) {
      int end = Math.min(Lanes.WIDTH, FIRST + count - at);
      System.arraycopy(in, at, keys, FIRST, end - FIRST);
      widen(keys, rows[1], end);
      scale(rows[1], gain, rows[POINTS], end);
      narrow(rows[POINTS], keys, end);
      lookUpValues(keys, end, workspace);
      mix(rows[1], dry, rows[0], wet, end);
      narrow(rows[0], keys, end);
      System.arraycopy(keys, FIRST, out, at, end - FIRST);
    }
  }

  @Override
  public void values(float[] row, int end, Workspace workspace) {
    widen(row, workspace.doubles[POINTS], end);
    lookUpValues(row, end, workspace);
    narrow(workspace.doubles[0], row, end);
  }

  /** From the points, which are the row again, into the first row of doubles. */
  private void lookUpValues(float[] row, int end, Workspace workspace) {
    double[][] rows = workspace.doubles;
    if (curve.period == 0) {
      curve.values(row, rows[POINTS], rows[0], end);
      return;
    }
    curve.values(wrap(end, workspace), rows[RESTS], rows[0], end);
    addWholePeriods(rows[POINTS], rows[RESTS], curve.slope, 0, rows[0], end);
  }

  @Override
  public void take(float[] row, int slot, int end, Workspace workspace) {
    double[][] rows = workspace.doubles;
    widen(row, rows[POINTS], end);
    if (curve.period == 0) {
      curve.integrals(row, rows[POINTS], rows[slot], end);
      return;
    }
    curve.integrals(wrap(end, workspace), rows[RESTS], rows[slot], end);
    addWholePeriods(rows[POINTS], rows[RESTS], curve.mean, curve.slope / 2, rows[slot], end);
  }

  @Override
  public void areas(int slot, float[] out, int end, Workspace workspace) {
    double[] upper = workspace.doubles[slot];
    double[] lower = workspace.doubles[1 - slot];
    for (int i = FIRST; i < end; i++) {
      out[i] = (float) (upper[i] - lower[i]);
    }
  }

  /** Brings the points into the period around zero, as the rests, and returns those as floats. */
  private float[] wrap(int end, Workspace workspace) {
    double[] in = workspace.doubles[POINTS];
    double[] out = workspace.doubles[RESTS];
    double period = curve.period;
    double perPeriod = 1 / period;
    for (int i = FIRST; i < end; i++) {
      out[i] = in[i] - period * Math.rint(in[i] * perPeriod);
    }
    narrow(out, workspace.floats[0], end);
    return workspace.floats[0];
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
