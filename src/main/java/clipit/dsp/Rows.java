package clipit.dsp;

/**
 * The small vector loops that several kernels share. Each runs over the columns of {@link Lanes}.
 * Its loops are listed in {@code jvm.options}.
 */
public final class Rows {
  private static final int FIRST = Lanes.FIRST;

  private Rows() {}

  public static void clear(float[] row, int end) {
    System.arraycopy(Zeros.ROW, 0, row, 0, end);
  }

  public static void scale(float[] in, float gain, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = gain * in[i];
    }
  }

  public static void addScaled(float[] in, float gain, float[] sums, int end) {
    for (int i = FIRST; i < end; i++) {
      sums[i] += gain * in[i];
    }
  }

  /** Adds four rows, each times one of the four weights from that index on. */
  public static void addFour(float[][] rows, float[] weights, int at, float[] sums, int end) {
    float[] a = rows[0];
    float[] b = rows[1];
    float[] c = rows[2];
    float[] d = rows[3];
    float aGain = weights[at];
    float bGain = weights[at + 1];
    float cGain = weights[at + 2];
    float dGain = weights[at + 3];
    // With more rows or more sums to a loop, C2 no longer vectorises it reliably.
    for (int i = FIRST; i < end; i++) {
      sums[i] += (a[i] * aGain + b[i] * bGain) + (c[i] * cGain + d[i] * dGain);
    }
  }

  public static void scaleAndShift(float[] in, float gain, float shift, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = gain * in[i] + shift;
    }
  }

  public static void mix(float[] a, float aGain, float[] b, float bGain, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = aGain * a[i] + bGain * b[i];
    }
  }

  /** Adds the square of a + gain·b. */
  public static void addSquares(float[] a, float[] b, float gain, float[] sums, int end) {
    for (int i = FIRST; i < end; i++) {
      float value = a[i] + gain * b[i];
      sums[i] += value * value;
    }
  }

  /**
   * The sum of the squared second differences in each column of the signal on every {@code step}-th
   * row.
   */
  public static void curvature(Lanes lanes, int step, float[] out) {
    int count = Lanes.ROWS / step;
    float[][] rows = lanes.view(-step, step, count + 2);
    clear(out, lanes.end());
    for (int row = 0; row < count; row++) {
      addCurvature(rows[row], rows[row + 1], rows[row + 2], out, lanes.end());
    }
  }

  private static void addCurvature(
      float[] before, float[] at, float[] after, float[] sums, int end) {
    for (int i = FIRST; i < end; i++) {
      float bend = (before[i] - at[i]) - (at[i] - after[i]);
      sums[i] += bend * bend;
    }
  }

  /**
   * The largest step between neighbours in each column of the signal on every {@code step}-th row.
   */
  public static void steepest(Lanes lanes, int step, float[] out) {
    int count = Lanes.ROWS / step;
    float[][] rows = lanes.view(0, step, count + 1);
    clear(out, lanes.end());
    for (int row = 0; row < count; row++) {
      raiseByStep(rows[row], rows[row + 1], out, lanes.end());
    }
  }

  /** Raises each entry to the step between two rows, give or take a rounding. */
  public static void raiseByStep(float[] from, float[] to, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      float rise = Math.abs(to[i] - from[i]) - out[i];
      out[i] += 0.5f * (rise + Math.abs(rise));
    }
  }

  /** The largest magnitude in each column of an even number of rows. */
  public static void largest(float[][] rows, int first, int count, float[] out, int end) {
    clear(out, end);
    for (int row = first; row < first + count; row += 2) {
      raise(rows[row], rows[row + 1], out, end);
    }
  }

  private static void raise(float[] a, float[] b, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = Math.max(out[i], Math.max(Math.abs(a[i]), Math.abs(b[i])));
    }
  }

  public static double sum(float[] row, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += row[i];
    }
    return sum;
  }

  /**
   * Returns the largest magnitude. Magnitudes compare as their bits do: the larger of two ints
   * needs no branch.
   */
  public static float highest(float[] row, int from, int to) {
    int bits = 0;
    for (int i = from; i < to; i++) {
      bits = Math.max(bits, Float.floatToRawIntBits(row[i]) & Integer.MAX_VALUE);
    }
    return Float.intBitsToFloat(bits);
  }
}
