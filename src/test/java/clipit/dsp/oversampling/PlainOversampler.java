package clipit.dsp.oversampling;

import clipit.testing.Signals;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The oracle, in doubles, for one period of a signal: the ideal filters by Fourier series, and
 * exact antiderivatives.
 */
record PlainOversampler(
    int factor, boolean adaa, DoubleUnaryOperator curve, DoubleUnaryOperator integral) {
  /**
   * The period must hold nothing above the band; the result is the same period's bins in the band.
   */
  double[][] apply(float[] period, double gain) {
    int fine = period.length * factor;
    double[][] bins =
        bins(
            IntStream.range(0, period.length).mapToDouble(n -> gain * period[n]).toArray(),
            period.length,
            0);
    double[] signal = new double[fine];
    for (int k = 1; k < bins.length; k++) {
      for (int n = 0; n < fine; n++) {
        double phase = 2 * Math.PI * k * n / fine;
        signal[n] += (bins[k][0] * Math.cos(phase) + bins[k][1] * Math.sin(phase)) / droop(k, fine);
      }
    }
    double[] shaped = new double[fine];
    for (int n = 0; n < fine; n++) {
      double from = adaa ? signal[(n + fine - 1) % fine] : signal[n];
      double distance = signal[n] - from;
      shaped[n] =
          Math.abs(distance) < 1e-6
              ? curve.applyAsDouble(from + distance / 2)
              : (integral.applyAsDouble(signal[n]) - integral.applyAsDouble(from)) / distance;
    }
    double[][] out = bins(shaped, period.length, adaa ? 0.5 : 0);
    for (int k = 0; adaa && k < out.length; k++) {
      out[k][0] *= droop(k, fine) / Math.cos(Math.PI * k / fine);
      out[k][1] *= droop(k, fine) / Math.cos(Math.PI * k / fine);
    }
    return out;
  }

  private double droop(int bin, int length) {
    return adaa ? Math.pow(Signals.sinc((double) bin / length), 2) : 1;
  }

  /** The amplitudes of cosine and sine, for a signal that is so many samples late. */
  static double[][] bins(double[] signal, int frames, double delay) {
    double[][] bins = new double[(int) (0.4535 * frames)][2];
    for (int k = 0; k < bins.length; k++) {
      for (int n = 0; n < signal.length; n++) {
        double phase = 2 * Math.PI * k * (n - delay) / signal.length;
        bins[k][0] += 2 * signal[n] * Math.cos(phase) / signal.length;
        bins[k][1] += 2 * signal[n] * Math.sin(phase) / signal.length;
      }
    }
    return bins;
  }
}
