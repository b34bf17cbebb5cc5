package clipit.meter;

/**
 * The frequency weighting of ITU-R BS.1770 for one channel: a treble shelf and a high-pass. The
 * standard lists coefficients for 48 kHz only; these are the analogue prototypes that reproduce
 * them, brought to any rate by the bilinear transform.
 */
final class KWeighting {
  private static final double SHELF_HERTZ = 1681.974450955533;
  private static final double SHELF_Q = 0.7071752369554196;
  private static final double SHELF_DB = 3.999843853973347;
  private static final double SHELF_MIDDLE = 0.4996667741545416;
  private static final double HIGH_PASS_HERTZ = 38.13547087602444;
  private static final double HIGH_PASS_Q = 0.5003270373238773;

  /** The listed high-pass is not normalised; its gain at 48 kHz is kept at every rate. */
  private static final double HIGH_PASS_GAIN =
      denominator(warp(HIGH_PASS_HERTZ, 48000), HIGH_PASS_Q)[0];

  private final double[] shelfZeros;
  private final double[] shelfPoles;
  private final double[] highPassPoles;
  private final double[] state = new double[4];

  KWeighting(int sampleRate) {
    highPassPoles = denominator(warp(HIGH_PASS_HERTZ, sampleRate), HIGH_PASS_Q);
    double gain = HIGH_PASS_GAIN / highPassPoles[0];
    if (SHELF_HERTZ > 0.45 * sampleRate) {
      shelfPoles = new double[] {1, 0, 0};
      shelfZeros = new double[] {gain, 0, 0};
      return;
    }
    double k = warp(SHELF_HERTZ, sampleRate);
    double top = StrictMath.pow(10, SHELF_DB / 20);
    double middle = StrictMath.pow(top, SHELF_MIDDLE) * k / SHELF_Q;
    shelfPoles = denominator(k, SHELF_Q);
    gain /= shelfPoles[0];
    shelfZeros =
        new double[] {
          gain * (top + middle + k * k), gain * 2 * (k * k - top), gain * (top - middle + k * k)
        };
  }

  private static double warp(double hertz, int sampleRate) {
    return StrictMath.tan(Math.PI * hertz / sampleRate);
  }

  /** The leading coefficient, then the other two divided by it. */
  private static double[] denominator(double k, double q) {
    double a0 = 1 + k / q + k * k;
    return new double[] {a0, 2 * (k * k - 1) / a0, (1 - k / q + k * k) / a0};
  }

  /** Filters the samples and adds their squares to the sum. */
  double addEnergy(double sum, float[] samples, int from, int to) {
    double s1 = state[0];
    double s2 = state[1];
    double h1 = state[2];
    double h2 = state[3];
    double energy = sum;
    for (int i = from; i < to; i++) {
      // The offset keeps the shelf out of denormals in silence; the high-pass takes it off again.
      double x = samples[i] + 1e-20;
      double shelved = shelfZeros[0] * x + s1;
      s1 = shelfZeros[1] * x + s2 - shelfPoles[1] * shelved;
      s2 = shelfZeros[2] * x - shelfPoles[2] * shelved;
      double y = shelved + h1;
      h1 = h2 - 2 * shelved - highPassPoles[1] * y;
      h2 = shelved - highPassPoles[2] * y;
      energy += y * y;
    }
    state[0] = s1;
    state[1] = s2;
    state[2] = h1;
    state[3] = h2;
    return energy;
  }
}
