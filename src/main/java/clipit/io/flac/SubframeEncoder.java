package clipit.io.flac;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes one channel of a frame in the shortest of FLAC's four ways. */
final class SubframeEncoder {
  private static final int FIRST = Predictor.FIRST;
  private static final int VERBATIM = 1;
  private static final int FIXED = 8;
  private static final int LINEAR = 31;

  /** Fixed predictors rarely win, so they are judged on a part of the samples before a real try. */
  private static final int SAMPLED_EVERY = 7;

  private RiceCoding best = new RiceCoding();
  private RiceCoding trial = new RiceCoding();

  /** Up to 16 bits, coefficients are short enough for a decoder that sums in 32. */
  static int precision(int streamBits) {
    return streamBits <= 16 ? Math.min(12, streamBits + 1) : 15;
  }

  /** It shifts the wasted bits out of the samples. */
  void write(
      BitWriter out,
      long[] samples,
      int count,
      int depth,
      int wasted,
      LinearFit fit,
      int precision) {
    if (Arrays.equals(samples, FIRST, FIRST + count - 1, samples, FIRST + 1, FIRST + count)) {
      out.write(0, 8);
      out.write(samples[FIRST], depth);
      return;
    }
    for (int i = FIRST; wasted > 0 && i < FIRST + count; i++) {
      samples[i] >>= wasted;
    }
    int bits = depth - wasted;
    RiceCoding coding = choose(samples, count, bits, fit, precision);
    int type =
        coding == null
            ? VERBATIM
            : coding.predictor.order + (coding.predictor.precision == 0 ? FIXED : LINEAR);
    out.write((long) type << 1 | Math.min(1, wasted), 8);
    out.write(1, wasted);
    for (int i = 0; i < (coding == null ? count : coding.predictor.order); i++) {
      out.write(samples[FIRST + i], bits);
    }
    if (coding != null) {
      writeCoefficients(out, coding.predictor);
      coding.write(out, count);
    }
  }

  /** Null if the samples are shortest as they are. */
  private @Nullable RiceCoding choose(
      long[] samples, int count, int bits, LinearFit fit, int precision) {
    boolean fits = fit.quantise(best.predictor, precision);
    long least = fits ? best.plan(samples, count, bits) : Long.MAX_VALUE;
    long[] sizes = differenceSizes(samples, count);
    long smallest = Arrays.stream(sizes).min().orElse(0);
    // Sizes say little about a signal with rare jumps, such as a sawtooth, so there the next order
    // is tried too.
    boolean uneven = least == Long.MAX_VALUE || best.isUneven();
    for (int order = 0; order < Math.min(sizes.length, count); order++) {
      boolean promising =
          sizes[order] == smallest
              && SAMPLED_EVERY * smallest < 1.05 * (double) best.size() + count / 2.0;
      boolean next = order > 0 && sizes[order - 1] == smallest && sizes[order] <= 4 * smallest;
      if (promising || (uneven && (sizes[order] == smallest || next))) {
        trial.predictor.setFixed(order);
        long planned = trial.plan(samples, count, bits);
        if (planned < least) {
          least = planned;
          RiceCoding beaten = best;
          best = trial;
          trial = beaten;
        }
      }
    }
    return least >= (long) count * bits ? null : best;
  }

  /** For each order of difference, the sum of some of its magnitudes. */
  private static long[] differenceSizes(long[] s, int count) {
    long zeroth = 0;
    long first = 0;
    long second = 0;
    long third = 0;
    long fourth = 0;
    for (int i = FIRST + Predictor.HIGHEST_FIXED_ORDER; i < FIRST + count; i += SAMPLED_EVERY) {
      long a = s[i] - s[i - 1];
      long b = s[i - 1] - s[i - 2];
      long c = s[i - 2] - s[i - 3];
      long d = s[i - 3] - s[i - 4];
      zeroth += Math.abs(s[i]);
      first += Math.abs(a);
      second += Math.abs(a - b);
      third += Math.abs(a - 2 * b + c);
      fourth += Math.abs(a - 3 * (b - c) - d);
    }
    return new long[] {zeroth, first, second, third, fourth};
  }

  private static void writeCoefficients(BitWriter out, Predictor predictor) {
    if (predictor.precision > 0) {
      out.write((predictor.precision - 1L) << 5 | predictor.shift, 9);
      for (int k = 0; k < predictor.order; k++) {
        out.write(predictor.coefficients[k], predictor.precision);
      }
    }
  }
}
