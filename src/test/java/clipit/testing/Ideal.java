package clipit.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The ideal stage on one period of a band-limited signal: the formula on the continuous waveform,
 * then the band. It is all in doubles, and shares no code with the product.
 */
public final class Ideal {
  public static final int FRAMES = 2048;

  /** Points for each frame. A corner then aliases at about −135 dB. */
  private static final int FINE = 512;

  private static final double[][] TURNS = new double[2][FRAMES * FINE];

  static {
    Arrays.setAll(TURNS[0], k -> Math.cos(2 * Math.PI * k / (FRAMES * FINE)));
    Arrays.setAll(TURNS[1], k -> Math.sin(2 * Math.PI * k / (FRAMES * FINE)));
  }

  private final int top;

  /** For each of the fine phases, the waveform at that distance after each frame. */
  private final double[][] waveform = new double[FINE][];

  /** Limits the signal to the band, whose edge is a fraction of the rate, and gives it a peak. */
  public Ideal(IntToDoubleFunction signal, double edge, double peak) {
    top = (int) (edge * FRAMES);
    double[][] spectrum =
        transform(IntStream.range(0, FRAMES).mapToDouble(signal).toArray(), new double[FRAMES], -1);
    for (int phase = 0; phase < FINE; phase++) {
      double[][] shifted = new double[2][FRAMES];
      for (int k = 0; k < top; k++) {
        double weight = k == 0 ? 0.5 : 1;
        shifted[0][k] =
            weight * (spectrum[0][k] * TURNS[0][k * phase] - spectrum[1][k] * TURNS[1][k * phase]);
        shifted[1][k] =
            weight * (spectrum[0][k] * TURNS[1][k * phase] + spectrum[1][k] * TURNS[0][k * phase]);
      }
      waveform[phase] = transform(shifted[0], shifted[1], 1)[0];
    }
    double gain = peak / Arrays.stream(waveform[0]).map(Math::abs).max().orElseThrow();
    for (double[] samples : waveform) {
      Arrays.setAll(samples, n -> gain * samples[n]);
    }
  }

  public static Ideal tone(int bin, double edge) {
    return new Ideal(n -> Math.sin(2 * Math.PI * bin * n / FRAMES + 0.3), edge, 0.9);
  }

  /** From white at 0 to brown near 1. */
  public static Ideal noise(double darkness, long seed, double edge) {
    return new Ideal(coloured(darkness, seed), edge, 0.9);
  }

  /** A hit that starts at once after silence, and dies away. */
  public static Ideal burst(double darkness, long seed, double edge) {
    IntToDoubleFunction noise = coloured(darkness, seed);
    return new Ideal(
        n -> n < 700 ? 0 : noise.applyAsDouble(n) * Math.exp((700 - n) / 90.0), edge, 0.9);
  }

  private static IntToDoubleFunction coloured(double darkness, long seed) {
    Random random = new Random(seed);
    double[] white = random.doubles(FRAMES, -1, 1).toArray();
    double[] samples = new double[FRAMES];
    double state = 0;
    for (int n = 0; n < 2 * FRAMES; n++) {
      state = darkness * state + white[n % FRAMES];
      samples[n % FRAMES] = state;
    }
    return n -> samples[n];
  }

  /** So many periods of the samples. */
  public float[] input(int periods) {
    return Signals.of(periods * FRAMES, n -> waveform[0][n % FRAMES]);
  }

  /** The real and imaginary parts of the ideal output's bins in the band. */
  public double[][] output(DoubleUnaryOperator formula) {
    double[][] sum = new double[2][top];
    for (int phase = 0; phase < FINE; phase++) {
      double[][] part =
          transform(Arrays.stream(waveform[phase]).map(formula).toArray(), new double[FRAMES], -1);
      for (int k = 0; k < top; k++) {
        sum[0][k] += (part[0][k] * TURNS[0][k * phase] + part[1][k] * TURNS[1][k * phase]) / FINE;
        sum[1][k] += (part[1][k] * TURNS[0][k * phase] - part[0][k] * TURNS[1][k * phase]) / FINE;
      }
    }
    return sum;
  }

  /** The power of the difference in the last period but one, against that of the ideal output. */
  public static double nullDb(float[] processed, double[][] ideal) {
    double[][] difference = measuredPeriod(processed);
    for (int k = 0; k < ideal[0].length; k++) {
      difference[0][k] -= ideal[0][k];
      difference[1][k] -= ideal[1][k];
    }
    return powerDb(difference, ideal[0].length) - powerDb(ideal, ideal[0].length);
  }

  /** The power of that period in the usual band, on a scale of its own. */
  public static double bandDb(float[] signal) {
    return powerDb(measuredPeriod(signal), (int) (0.4535 * FRAMES));
  }

  private static double[][] measuredPeriod(float[] signal) {
    int start = signal.length - 2 * FRAMES;
    return transform(
        IntStream.range(0, FRAMES).mapToDouble(n -> signal[start + n]).toArray(),
        new double[FRAMES],
        -1);
  }

  private static double powerDb(double[][] spectrum, int bins) {
    double power = 0;
    for (int k = 0; k < bins; k++) {
      power +=
          (k == 0 ? 0.5 : 1) * (spectrum[0][k] * spectrum[0][k] + spectrum[1][k] * spectrum[1][k]);
    }
    return 10 * Math.log10(power);
  }

  /** An unscaled FFT in place, forward for a sign of −1. */
  private static double[][] transform(double[] re, double[] im, int sign) {
    for (int i = 0; i < FRAMES; i++) {
      int j = Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(FRAMES) + 1);
      for (double[] part : i < j ? new double[][] {re, im} : new double[0][]) {
        double kept = part[i];
        part[i] = part[j];
        part[j] = kept;
      }
    }
    for (int half = 1; half < FRAMES; half *= 2) {
      for (int k = 0; k < half; k++) {
        double cos = TURNS[0][k * (FRAMES * FINE / 2 / half)];
        double sin = sign * TURNS[1][k * (FRAMES * FINE / 2 / half)];
        for (int a = k; a < FRAMES; a += 2 * half) {
          double turnedRe = cos * re[a + half] - sin * im[a + half];
          double turnedIm = cos * im[a + half] + sin * re[a + half];
          re[a + half] = re[a] - turnedRe;
          im[a + half] = im[a] - turnedIm;
          re[a] += turnedRe;
          im[a] += turnedIm;
        }
      }
    }
    return new double[][] {re, im};
  }
}
