package clipit.io.flac;

import java.util.Arrays;

/**
 * Predicts each sample from those before it. Samples start at {@link #FIRST} in their arrays, so
 * that a loop for eight coefficients can serve any lower order with the rest set to zero.
 */
final class Predictor {
  static final int HIGHEST_ORDER = 32;
  static final int HIGHEST_FIXED_ORDER = 4;
  static final int FIRST = 8;

  /** The highest order that the encoder uses. It has loops of its own. */
  static final int UNROLLED = 8;

  /** The highest order that {@code flac -8} and SoX use, which is worth a loop too. */
  private static final int HIGHEST_COMMON_ORDER = 12;

  final long[] coefficients = new long[HIGHEST_ORDER];
  int order;
  int shift;

  /** Bits of each coefficient; 0 for a fixed predictor. */
  int precision;

  void reset(int newOrder, int newPrecision, int newShift) {
    Arrays.fill(coefficients, 0);
    order = newOrder;
    precision = newPrecision;
    shift = newShift;
  }

  /** The polynomial through the last few samples, whose coefficients are binomial. */
  void setFixed(int newOrder) {
    reset(newOrder, 0, 0);
    long coefficient = -1;
    for (int k = 0; k < order; k++) {
      coefficient = -coefficient * (order - k) / (k + 1);
      coefficients[k] = coefficient;
    }
  }

  /** Turns the residuals after the first few samples into samples. */
  void restore(long[] s, int count) {
    if (order > HIGHEST_COMMON_ORDER) {
      restoreAnyOrder(s, count);
    } else if (order > UNROLLED) {
      restoreCommonOrder(s, count);
    } else if (order > 0) {
      restoreUnrolled(s, count);
    }
  }

  /** The latest sample stays in a register and is added last, as all else waits for it. */
  private void restoreUnrolled(long[] s, int count) {
    long[] c = coefficients;
    long c0 = c[0];
    long c1 = c[1];
    long c2 = c[2];
    long c3 = c[3];
    long c4 = c[4];
    long c5 = c[5];
    long c6 = c[6];
    long c7 = c[7];
    int down = shift;
    long latest = s[FIRST + order - 1];
    for (int i = FIRST + order; i < FIRST + count; i++) {
      long older =
          c7 * s[i - 8]
              + c6 * s[i - 7]
              + c5 * s[i - 6]
              + c4 * s[i - 5]
              + c3 * s[i - 4]
              + c2 * s[i - 3]
              + c1 * s[i - 2];
      latest = s[i] + ((older + c0 * latest) >> down);
      s[i] = latest;
    }
  }

  private void restoreCommonOrder(long[] s, int count) {
    long[] c = coefficients;
    int down = shift;
    long latest = s[FIRST + order - 1];
    for (int i = FIRST + order; i < FIRST + count; i++) {
      long oldest = c[11] * s[i - 12] + c[10] * s[i - 11] + c[9] * s[i - 10] + c[8] * s[i - 9];
      long older = c[7] * s[i - 8] + c[6] * s[i - 7] + c[5] * s[i - 6] + c[4] * s[i - 5];
      long newer = c[3] * s[i - 4] + c[2] * s[i - 3] + c[1] * s[i - 2];
      latest = s[i] + ((oldest + older + newer + c[0] * latest) >> down);
      s[i] = latest;
    }
  }

  private void restoreAnyOrder(long[] s, int count) {
    long[] c = coefficients;
    for (int i = FIRST + order; i < FIRST + count; i++) {
      long sum = 0;
      for (int k = (order - 1) & ~3; k >= 0; k -= 4) {
        sum +=
            c[k + 3] * s[i - k - 4]
                + c[k + 2] * s[i - k - 3]
                + c[k + 1] * s[i - k - 2]
                + c[k] * s[i - k - 1];
      }
      s[i] += sum >> shift;
    }
  }

  /**
   * Fills in the residuals with their signs folded into the lowest bit, for an order of at most
   * {@link #UNROLLED}. Returns whether all fit into 32 bits, as they must.
   */
  boolean residuals(long[] s, int count, long[] folded) {
    return (order <= HIGHEST_FIXED_ORDER ? foldShort(s, count, folded) : foldLong(s, count, folded))
            >>> 32
        == 0;
  }

  /** Both loops return all bits that are set in any residual plus one. */
  private long foldShort(long[] s, int count, long[] folded) {
    long c0 = coefficients[0];
    long c1 = coefficients[1];
    long c2 = coefficients[2];
    long c3 = coefficients[3];
    int down = shift;
    long all = 0;
    for (int i = FIRST + order; i < FIRST + count; i++) {
      long residual =
          s[i] - ((c3 * s[i - 4] + c2 * s[i - 3] + c1 * s[i - 2] + c0 * s[i - 1]) >> down);
      long value = (residual << 1) ^ (residual >> 63);
      folded[i] = value;
      all |= value + 1;
    }
    return all;
  }

  private long foldLong(long[] s, int count, long[] folded) {
    long[] c = coefficients;
    long c0 = c[0];
    long c1 = c[1];
    long c2 = c[2];
    long c3 = c[3];
    long c4 = c[4];
    long c5 = c[5];
    long c6 = c[6];
    long c7 = c[7];
    int down = shift;
    long all = 0;
    for (int i = FIRST + order; i < FIRST + count; i++) {
      long sum =
          c7 * s[i - 8]
              + c6 * s[i - 7]
              + c5 * s[i - 6]
              + c4 * s[i - 5]
              + c3 * s[i - 4]
              + c2 * s[i - 3]
              + c1 * s[i - 2]
              + c0 * s[i - 1];
      long residual = s[i] - (sum >> down);
      long value = (residual << 1) ^ (residual >> 63);
      folded[i] = value;
      all |= value + 1;
    }
    return all;
  }
}
