package clipit.io.flac;

/** Fits a linear predictor to one channel of a frame, by Levinson's recursion. */
final class LinearFit {
  private static final int ORDER = Predictor.UNROLLED;
  private static final int HIGHEST_SHIFT = 15;

  private final double[] correlation = new double[ORDER + 1];
  private final double[][] coefficients = new double[ORDER + 1][ORDER];
  private int bestOrder;
  private double bestBits;

  /** Correlates windowed samples, which start at {@link Predictor#FIRST} after zeros. */
  void correlate(double[] x, int count) {
    double r0 = 0;
    double r1 = 0;
    double r2 = 0;
    double r3 = 0;
    double r4 = 0;
    double r5 = 0;
    double r6 = 0;
    double r7 = 0;
    double r8 = 0;
    for (int i = Predictor.FIRST; i < Predictor.FIRST + count; i++) {
      double now = x[i];
      r0 += now * now;
      r1 += now * x[i - 1];
      r2 += now * x[i - 2];
      r3 += now * x[i - 3];
      r4 += now * x[i - 4];
      r5 += now * x[i - 5];
      r6 += now * x[i - 6];
      r7 += now * x[i - 7];
      r8 += now * x[i - 8];
    }
    System.arraycopy(
        new double[] {r0, r1, r2, r3, r4, r5, r6, r7, r8}, 0, correlation, 0, ORDER + 1);
  }

  /**
   * The correlation of the mean of left and right follows from the other three. Returns false if
   * too much of it has cancelled.
   */
  boolean correlateAsMid(LinearFit left, LinearFit right, LinearFit side) {
    for (int lag = 0; lag <= ORDER; lag++) {
      correlation[lag] =
          (left.correlation[lag] + right.correlation[lag]) / 2 - side.correlation[lag] / 4;
    }
    return correlation[0] >= side.correlation[0] / 64;
  }

  /** Chooses the order, and returns about how many bits the channel will then take. */
  double solve(int count, int bitsPerOrder, int wasted) {
    double error = correlation[0];
    bestOrder = 0;
    bestBits = bits(error, count, wasted);
    for (int order = 1; order <= Math.min(ORDER, count - 1) && error > 0; order++) {
      double[] lower = coefficients[order - 1];
      double rest = correlation[order];
      for (int k = 0; k < order - 1; k++) {
        rest -= lower[k] * correlation[order - 1 - k];
      }
      double reflection = rest / error;
      for (int k = 0; k < order - 1; k++) {
        coefficients[order][k] = lower[k] - reflection * lower[order - 2 - k];
      }
      coefficients[order][order - 1] = reflection;
      error *= 1 - reflection * reflection;
      double bits = bits(error, count, wasted) + order * bitsPerOrder;
      if (bits < bestBits) {
        bestBits = bits;
        bestOrder = order;
      }
    }
    return bestBits;
  }

  /** No residual takes under one bit, unless the channel is silent. */
  private static double bits(double error, int count, int wasted) {
    double variance = Math.scalb(Math.max(0, error) / count, -2 * wasted);
    return error == 0
        ? 0
        : count * (1 + 0.5 * StrictMath.log(1 + 4 * variance) / StrictMath.log(2));
  }

  /** Rounds the coefficients, each making up for the error of the last. False if there are none. */
  boolean quantise(Predictor predictor, int precision) {
    double largest = 0;
    for (int k = 0; k < bestOrder; k++) {
      largest = Math.max(largest, Math.abs(coefficients[bestOrder][k]));
    }
    int shift = Math.min(HIGHEST_SHIFT, precision - 2 - Math.getExponent(largest));
    if (bestOrder == 0 || shift < 0) {
      return false;
    }
    predictor.reset(bestOrder, precision, shift);
    long limit = 1L << (precision - 1);
    double wanted = 0;
    for (int k = 0; k < bestOrder; k++) {
      wanted += Math.scalb(coefficients[bestOrder][k], shift);
      predictor.coefficients[k] = Math.max(-limit, Math.min(limit - 1, Math.round(wanted)));
      wanted -= (double) predictor.coefficients[k];
    }
    return true;
  }
}
