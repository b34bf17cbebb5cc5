package clipit.dsp;

/** Tells from the samples alone that a curve has nothing to do with a stretch of signal. */
final class Untouched {
  /**
   * A band-limited signal leaves the line between two samples by at most this times its largest
   * second difference, with any of the filters here.
   */
  private static final float MOST_RISE = 1.25f;

  /** Leaves room for the emphasis before anti-aliasing. */
  private static final float CLEARANCE = 0.97f;

  private static final int BATCH = 256;

  private Untouched() {}

  /**
   * Whether the curve's output is zero all along: for silence, or a residual in its straight part.
   */
  static boolean within(Oversampler.Drive drive, float[] samples, int from, int to) {
    CurveTraits traits = drive.curve().traits();
    float limit = traits.residual() ? CLEARANCE * traits.straightLimit() / drive.gain() : 0;
    int peak = Math.max(magnitude(samples[from]), magnitude(samples[to - 1]));
    int bend = 0;
    for (int at = from + 1; at < to - 1; at += BATCH) {
      int end = Math.min(to - 1, at + BATCH);
      peak = Math.max(peak, peak(samples, at, end));
      bend = limit == 0 ? 0 : Math.max(bend, bend(samples, at, end));
      if (Float.intBitsToFloat(peak) + MOST_RISE * Float.intBitsToFloat(bend) > limit) {
        return false;
      }
    }
    return true;
  }

  /** Magnitudes compare as their bits do, and the larger of two ints is found without a branch. */
  private static int magnitude(float sample) {
    return Float.floatToRawIntBits(sample) & Integer.MAX_VALUE;
  }

  private static int peak(float[] samples, int from, int to) {
    int peak = 0;
    for (int i = from; i < to; i++) {
      peak = Math.max(peak, magnitude(samples[i]));
    }
    return peak;
  }

  private static int bend(float[] samples, int from, int to) {
    int bend = 0;
    for (int i = from; i < to; i++) {
      bend = Math.max(bend, magnitude(samples[i - 1] + samples[i + 1] - 2 * samples[i]));
    }
    return bend;
  }
}
