package clipit.dsp;

/** Decibels, and the bound that keeps any chain of gains finite. */
public final class Levels {
  /** +240 dBFS: past any real signal, and still far from overflow after the highest drive. */
  public static final float HIGHEST = 1e12f;

  private Levels() {}

  public static double toFactor(double decibels) {
    return StrictMath.pow(10, decibels / 20);
  }

  /** Negative infinity for zero. */
  public static double toDecibels(double factor) {
    return 20 * StrictMath.log10(factor);
  }

  public static void bound(float[] samples, int count) {
    for (int i = 0; i < count; i++) {
      samples[i] = bounded(samples[i]);
    }
  }

  public static float bounded(float sample) {
    return Math.max(-HIGHEST, Math.min(HIGHEST, sample));
  }
}
