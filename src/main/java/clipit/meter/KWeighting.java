package clipit.meter;

import java.util.Arrays;

/**
 * The frequency weighting of ITU-R BS.1770 for one channel: a treble shelf and a high-pass. The
 * standard lists coefficients for 48 kHz only; these are the analogue prototypes that reproduce
 * them, brought to any rate by the bilinear transform. That bends the shelf at low rates, where it
 * is fitted to the response at 48 kHz instead.
 */
final class KWeighting {
  /** Keeps each filter's state out of denormal numbers in silence. */
  private static final double NO_DENORMAL = 1e-20;

  private static final int LISTED_RATE = 48_000;
  private static final int FITTED_BELOW = 44_100;
  private static final double SHELF_HERTZ = 1681.974450955533;
  private static final double SHELF_Q = 0.7071752369554196;
  private static final double SHELF_DB = 3.999843853973347;
  private static final double SHELF_MIDDLE = 0.4996667741545416;
  private static final double HIGH_PASS_HERTZ = 38.13547087602444;
  private static final double HIGH_PASS_Q = 0.5003270373238773;

  /** The listed high-pass is not normalised; its gain at 48 kHz is kept at every rate. */
  private static final double HIGH_PASS_GAIN =
      denominator(warp(HIGH_PASS_HERTZ, LISTED_RATE), HIGH_PASS_Q)[0];

  private final double[] shelfZeros;
  private final double[] shelfPoles;
  private final double[] highPassPoles;

  /** The last two values of the input, of the shelf's output and of the high-pass's. */
  private final double[] state = new double[6];

  KWeighting(int sampleRate) {
    highPassPoles = denominator(warp(HIGH_PASS_HERTZ, sampleRate), HIGH_PASS_Q);
    double gain = HIGH_PASS_GAIN / highPassPoles[0];
    Shelf shelf = sampleRate < FITTED_BELOW ? fitted(sampleRate) : bilinear(sampleRate);
    shelfPoles = shelf.poles;
    shelfZeros = Arrays.stream(shelf.zeros).map(zero -> gain * zero).toArray();
  }

  /** A biquad. The first of its poles' coefficients counts as 1. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Shelf(double[] zeros, double[] poles) {}

  private static Shelf bilinear(int sampleRate) {
    double k = warp(SHELF_HERTZ, sampleRate);
    double top = StrictMath.pow(10, SHELF_DB / 20);
    double middle = StrictMath.pow(top, SHELF_MIDDLE) * k / SHELF_Q;
    double[] poles = denominator(k, SHELF_Q);
    double[] zeros = {top + middle + k * k, 2 * (k * k - top), top - middle + k * k};
    Arrays.setAll(zeros, i -> zeros[i] / poles[0]);
    return new Shelf(zeros, new double[] {1, poles[1], poles[2]});
  }

  /** The poles keep their place in hertz; the zeros match the power at 0 Hz and two more points. */
  private static Shelf fitted(int sampleRate) {
    Shelf listed = bilinear(LISTED_RATE);
    double ratio = (double) LISTED_RATE / sampleRate;
    double radius = StrictMath.pow(listed.poles[2], ratio / 2);
    double angle = ratio * StrictMath.acos(-listed.poles[1] / (2 * Math.sqrt(listed.poles[2])));
    double[] poles = {1, -2 * radius * StrictMath.cos(angle), radius * radius};
    double[] points = {0, Math.min(0.25, 1500.0 / sampleRate), 0.42};
    double[] wanted = new double[3];
    for (int i = 0; i < 3; i++) {
      double at = points[i] / ratio;
      wanted[i] = power(poles, points[i]) * power(listed.zeros, at) / power(listed.poles, at);
    }
    // The power of three coefficients is a parabola in sin², with 16·b0·b2 as its leading term.
    double near = sineSquared(points[1]);
    double far = sineSquared(points[2]);
    double slope = (wanted[1] - wanted[0]) / near;
    double leading = ((wanted[2] - wanted[0]) / far - slope) / (far - near);
    double atZero = Math.sqrt(wanted[0]);
    double atNyquist = Math.sqrt(wanted[0] + slope + leading * (1 - near));
    double outer = (atZero + atNyquist) / 2;
    double first = (outer + Math.sqrt(outer * outer - leading / 4)) / 2;
    return new Shelf(new double[] {first, (atZero - atNyquist) / 2, outer - first}, poles);
  }

  private static double power(double[] b, double frequency) {
    double s = sineSquared(frequency);
    double sum = b[0] + b[1] + b[2];
    return sum * sum
        - 4 * s * (b[0] * b[1] + 4 * b[0] * b[2] + b[1] * b[2])
        + 16 * b[0] * b[2] * s * s;
  }

  private static double sineSquared(double frequency) {
    double sine = StrictMath.sin(Math.PI * frequency);
    return sine * sine;
  }

  private static double warp(double hertz, int sampleRate) {
    return StrictMath.tan(Math.PI * hertz / sampleRate);
  }

  /** The leading coefficient, then the other two divided by it. */
  private static double[] denominator(double k, double q) {
    double a0 = 1 + k / q + k * k;
    return new double[] {a0, 2 * (k * k - 1) / a0, (1 - k / q + k * k) / a0};
  }

  /** Filters the samples and adds their squares to the sum. Each waits for only one product. */
  double addEnergy(double sum, float[] samples, int from, int to) {
    double x1 = state[0];
    double x2 = state[1];
    double s1 = state[2];
    double s2 = state[3];
    double y1 = state[4];
    double y2 = state[5];
    double energy = sum;
    for (int i = from; i < to; i++) {
      double x = samples[i] + NO_DENORMAL;
      double s =
          shelfZeros[0] * x
              + shelfZeros[1] * x1
              + shelfZeros[2] * x2
              - shelfPoles[2] * s2
              - shelfPoles[1] * s1;
      double y = (s - s1) - (s1 - s2) + NO_DENORMAL - highPassPoles[2] * y2 - highPassPoles[1] * y1;
      energy += y * y;
      x2 = x1;
      x1 = x;
      s2 = s1;
      s1 = s;
      y2 = y1;
      y1 = y;
    }
    state[0] = x1;
    state[1] = x2;
    state[2] = s1;
    state[3] = s2;
    state[4] = y1;
    state[5] = y2;
    return energy;
  }
}
