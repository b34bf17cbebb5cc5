package clipit.dsp;

/**
 * Linear-phase filters derived from attenuation and transition width, by Kaiser's window method.
 * Frequencies are fractions of the rate the filter runs at. Only {@link StrictMath} is used, so
 * every JVM designs the same taps.
 */
final class FilterDesign {
  /** Kaiser's length formula is an estimate that falls a few decibels short for short filters. */
  private static final double MARGIN_DB = 4;

  private FilterDesign() {}

  /** A low-pass centred on a quarter of the rate, in which every other tap is zero. */
  static double[] halfBand(double attenuationDb, double transition) {
    int pairs = (order(attenuationDb, transition) + 5) / 4;
    double[] taps = windowedSinc(2 * pairs - 1, 0.25, transition);
    int centre = taps.length / 2;
    double sides = 0;
    for (int i = 0; i < taps.length; i += 2) {
      sides += taps[i];
    }
    for (int i = 0; i < taps.length; i++) {
      taps[i] = i % 2 == 0 ? taps[i] * 0.5 / sides : 0;
    }
    taps[centre] = 0.5;
    return taps;
  }

  /** A low-pass that passes everything up to the given edge and has an exact zero at Nyquist. */
  static double[] fullBand(double attenuationDb, double passband) {
    double transition = 0.5 - passband;
    int half = order(attenuationDb, transition) / 2 + 1;
    double[] taps = windowedSinc(half, passband + transition / 2, transition);
    double atNyquist = 0;
    for (int i = 0; i < taps.length; i++) {
      atNyquist += (i - half) % 2 == 0 ? taps[i] : -taps[i];
    }
    taps[half] -= atNyquist;
    return taps;
  }

  /**
   * The filter that, after a two-point average, responds exactly like the given one. First-order
   * anti-aliasing is such an average for small signals, so this takes out both its half-sample
   * delay and its treble droop. The division is exact because both have a zero at Nyquist.
   */
  static double[] afterAveraging(double[] taps) {
    double[] quotient = new double[taps.length - 1];
    double previous = 0;
    for (int i = 0; i < quotient.length / 2; i++) {
      previous = 2 * taps[i] - previous;
      quotient[i] = previous;
      quotient[quotient.length - 1 - i] = previous;
    }
    return quotient;
  }

  private static int order(double attenuationDb, double transition) {
    return (int) Math.ceil((attenuationDb + MARGIN_DB - 7.95) / (14.36 * transition));
  }

  /** Spends all of the length on attenuation, as it may be more than was asked for. */
  private static double[] windowedSinc(int half, double cutoff, double transition) {
    double attenuationDb = 14.36 * transition * 2 * half + 7.95;
    double beta = 0.1102 * (attenuationDb - 8.7);
    double peak = besselI0(beta);
    double[] taps = new double[2 * half + 1];
    taps[half] = 2 * cutoff;
    for (int n = 1; n <= half; n++) {
      double position = (double) n / half;
      double window = besselI0(beta * Math.sqrt(1 - position * position)) / peak;
      taps[half + n] = window * StrictMath.sin(2 * Math.PI * cutoff * n) / (Math.PI * n);
      taps[half - n] = taps[half + n];
    }
    return taps;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
