package clipit.dsp;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The oracle: zero-stuffing, whole convolutions and exact antiderivatives, all in doubles. */
record PlainOversampler(
    int factor, boolean adaa, DoubleUnaryOperator curve, DoubleUnaryOperator integral) {
  private static final int PADDING = 160;

  double[] apply(float[] samples, double gain) {
    double[] signal = new double[samples.length + 2 * PADDING];
    for (int n = 0; n < samples.length; n++) {
      signal[PADDING + n] = gain * samples[n];
    }
    double[] shaped = level(signal, 0);
    return Arrays.copyOfRange(shaped, PADDING, PADDING + samples.length);
  }

  private double[] level(double[] signal, int level) {
    double[] taps = Oversampler.halfBand(level);
    double[] stuffed = new double[2 * signal.length];
    for (int n = 0; n < signal.length; n++) {
      stuffed[2 * n] = 2 * signal[n];
    }
    double[] fast = convolve(stuffed, taps, 1);
    if (2 << level < factor) {
      return convolve(level(fast, level + 1), taps, 2);
    }
    return convolve(shape(fast), adaa ? FilterDesign.afterAveraging(taps) : taps, 2);
  }

  private double[] shape(double[] signal) {
    double[] shaped = new double[signal.length];
    for (int n = 1; n < signal.length; n++) {
      double from = adaa ? signal[n - 1] : signal[n];
      double distance = signal[n] - from;
      shaped[n] =
          Math.abs(distance) < 1e-6
              ? curve.applyAsDouble(from + distance / 2)
              : (integral.applyAsDouble(signal[n]) - integral.applyAsDouble(from)) / distance;
    }
    return shaped;
  }

  private static double[] convolve(double[] signal, double[] taps, int step) {
    double[] out = new double[signal.length / step];
    for (int n = 0; n < out.length; n++) {
      for (int k = 0; k < taps.length; k++) {
        int at = n * step + taps.length / 2 - k;
        out[n] += at >= 0 && at < signal.length ? taps[k] * signal[at] : 0;
      }
    }
    return out;
  }
}
