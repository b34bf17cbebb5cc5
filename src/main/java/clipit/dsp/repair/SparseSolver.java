package clipit.dsp.repair;

import clipit.dsp.Fourier;
import clipit.dsp.Lanes;
import java.util.Arrays;

/**
 * Fills in clipped samples by the "social sparsity" of Siedenburg, Kowalski and Dörfler (2014). It
 * alternates between keeping what is strong and lasting in the spectrogram, and putting back what
 * is known. What counts as strong falls from round to round.
 *
 * <p>Sample n lies in row {@code n % hop} and column {@code n / hop}, and each frame is a column,
 * so all work is in vector loops. They are listed in {@code jvm.options}.
 */
public final class SparseSolver {
  private static final int FIRST = Lanes.FIRST;
  private static final int OVERLAP = 4;
  private static final int NEIGHBOURS = 5;
  private static final int ROUNDS = 120;
  private static final float MOMENTUM = 0.9f;

  /** The column of the first sample, which all of its frames must cover. */
  private static final int START = FIRST + OVERLAP - 1;

  /** Each frame that is considered is half as long as the one before. */
  private static final int SIZES = 5;

  /** The threshold falls between these powers of ten of the strongest partial's power. */
  private static final double HIGHEST = -2;

  private static final double LOWEST = -8;

  private final int length;
  private final int hop;
  private final int end;
  private final Fourier fourier;
  private final float[] window;
  private final float[] cosines;
  private final float[] sines;
  private final float[][] estimate;
  private final float[][] ahead;
  private final float[][] least;
  private final float[][] most;
  private final float[][] real;
  private final float[][] imaginary;
  private final float[][] scratch;

  private SparseSolver(int size, float[] samples, float[] marks) {
    length = samples.length;
    hop = size / OVERLAP;
    end = Lanes.endOf((length + hop - 1) / hop + OVERLAP - 1);
    // Spare columns let a row be shifted either way.
    int width = end + OVERLAP;
    fourier = new Fourier(size / 2);
    window = new float[size];
    cosines = new float[size / 2];
    sines = new float[size / 2];
    for (int n = 0; n < size / 2; n++) {
      cosines[n] = (float) StrictMath.cos(Math.PI * n / size);
      sines[n] = (float) StrictMath.sin(Math.PI * n / size);
      window[n] = sines[n] * sines[n];
      window[n + size / 2] = cosines[n] * cosines[n];
    }
    estimate = new float[hop][width];
    ahead = new float[hop][width];
    least = new float[hop][width];
    most = new float[hop][width];
    real = new float[size / 2][width];
    imaginary = new float[size / 2][width];
    scratch = new float[2 * OVERLAP][width];
    for (int n = 0; n < length; n++) {
      boolean unknown = Float.isNaN(samples[n]);
      float sample = unknown ? 0 : samples[n];
      int column = START + n / hop;
      estimate[n % hop][column] = sample;
      ahead[n % hop][column] = sample;
      least[n % hop][column] = unknown || marks[n] < 0 ? -Float.MAX_VALUE : sample;
      most[n % hop][column] = unknown || marks[n] > 0 ? Float.MAX_VALUE : sample;
    }
  }

  /** Returns the longest frame, which is a power of two near 180 ms. */
  public static int longFrame(int rate) {
    return 4
        << Math.max(6, Math.min(13, Math.round(StrictMath.log(0.045 * rate) / StrictMath.log(2))));
  }

  /**
   * Returns the samples with those that are marked moved outwards, to the side of their mark. NaN
   * is a sample that is not known at all. Short frames suit speech and drums, and long ones held
   * notes. The two that are taken are those in which the passage is sparsest, and on most sounds
   * their mean is better than either.
   */
  public static float[] restore(float[] samples, float[] marks, int rate) {
    double[] sums = new double[SIZES];
    int best = 0;
    for (int i = 0; i < SIZES; i++) {
      sums[i] = new SparseSolver(longFrame(rate) >> i, samples, marks).sumOfMagnitudes();
      best = i > 2 && sums[i - 2] + sums[i] < sums[best] + sums[best + 2] ? i - 2 : best;
    }
    float[] mean = new SparseSolver(longFrame(rate) >> best, samples, marks).solve();
    float[] brief = new SparseSolver(longFrame(rate) >> (best + 2), samples, marks).solve();
    for (int n = 0; n < mean.length; n++) {
      mean[n] += (brief[n] - mean[n]) / 2;
    }
    return mean;
  }

  /** At one energy, this is least where a few coefficients hold the most. */
  private double sumOfMagnitudes() {
    analyse();
    double sum = 0;
    for (int bin = 0; bin < real.length; bin++) {
      power(real[bin], imaginary[bin], scratch[0]);
      for (int i = FIRST; i < end; i++) {
        sum += Math.sqrt(scratch[0][i]);
      }
    }
    return sum / Math.sqrt(window.length);
  }

  private float[] solve() {
    double strongest = 0;
    for (int round = 0; round < ROUNDS; round++) {
      analyse();
      strongest = round == 0 ? strongestPower() : strongest;
      shrink(strongest * StrictMath.pow(10, HIGHEST + (LOWEST - HIGHEST) * round / (ROUNDS - 1)));
      synthesise();
    }
    float[] restored = new float[length];
    for (int n = 0; n < length; n++) {
      restored[n] = estimate[n % hop][START + n / hop];
    }
    return restored;
  }

  /**
   * Takes the two halves of a frame as one complex signal, turned by half a bin. A transform of
   * half the size then gives each frequency once: row k is bin 2k + ½, or its mirror image.
   */
  private void analyse() {
    for (int n = 0; n < 2 * hop; n++) {
      shift(ahead[n % hop], n / hop, scratch[0]);
      shift(ahead[n % hop], n / hop + 2, scratch[1]);
      float early = window[n];
      float late = window[n + 2 * hop];
      mix(scratch[0], early * cosines[n], scratch[1], late * sines[n], real[n]);
      mix(scratch[0], -early * sines[n], scratch[1], late * cosines[n], imaginary[n]);
    }
    fourier.forward(real, imaginary, end);
  }

  private double strongestPower() {
    float strongest = 0;
    for (int bin = 0; bin < real.length; bin++) {
      power(real[bin], imaginary[bin], scratch[0]);
      for (int i = FIRST; i < end; i++) {
        strongest = Math.max(strongest, scratch[0][i]);
      }
    }
    return strongest;
  }

  private void shrink(double threshold) {
    float[][] near = Arrays.copyOf(scratch, NEIGHBOURS);
    Arrays.fill(near[2], end, near[2].length, 0);
    for (int bin = 0; bin < real.length; bin++) {
      power(real[bin], imaginary[bin], near[2]);
      for (int offset = 1; offset <= 2; offset++) {
        shift(near[2], -offset, near[2 - offset]);
        shift(near[2], offset, near[2 + offset]);
      }
      weigh(near, (float) (NEIGHBOURS * threshold), scratch[NEIGHBOURS]);
      multiply(real[bin], imaginary[bin], scratch[NEIGHBOURS]);
    }
  }

  private void synthesise() {
    fourier.inverse(real, imaginary, end);
    // The squares of four overlapping windows add up to 1.5.
    float scale = 1 / (1.5f * real.length);
    float[] part = scratch[OVERLAP];
    for (int row = 0; row < hop; row++) {
      for (int half = 0, n = row; half < 2; half++, n += hop) {
        float early = scale * window[n];
        float late = scale * window[n + 2 * hop];
        mix(real[n], early * cosines[n], imaginary[n], early * sines[n], part);
        shift(part, -half, scratch[half]);
        mix(real[n], -late * sines[n], imaginary[n], late * cosines[n], part);
        shift(part, -half - 2, scratch[half + 2]);
      }
      overlap(scratch[0], scratch[1], scratch[2], scratch[3]);
      constrain(scratch[0], least[row], most[row]);
      advance(scratch[0], estimate[row], ahead[row]);
    }
  }

  private void shift(float[] row, int columns, float[] into) {
    System.arraycopy(row, FIRST + columns, into, FIRST, end - FIRST);
  }

  private void mix(float[] added, float factor, float[] taken, float takenFactor, float[] into) {
    for (int i = FIRST; i < end; i++) {
      into[i] = added[i] * factor - taken[i] * takenFactor;
    }
  }

  private void power(float[] re, float[] im, float[] into) {
    for (int i = FIRST; i < end; i++) {
      into[i] = re[i] * re[i];
    }
    for (int i = FIRST; i < end; i++) {
      into[i] += im[i] * im[i];
    }
  }

  private void weigh(float[][] powers, float threshold, float[] gains) {
    overlap(powers[0], powers[1], powers[3], powers[4]);
    float[] around = powers[0];
    float[] own = powers[2];
    for (int i = FIRST; i < end; i++) {
      // A value plus its magnitude is twice its positive part, and is quicker than a maximum.
      float half = 0.5f - 0.5f * threshold / (around[i] + own[i] + threshold * 1e-6f + 1e-30f);
      gains[i] = half + Math.abs(half);
    }
  }

  private void multiply(float[] re, float[] im, float[] gains) {
    for (int i = FIRST; i < end; i++) {
      re[i] *= gains[i];
      im[i] *= gains[i];
    }
  }

  private void overlap(float[] sum, float[] second, float[] third, float[] fourth) {
    for (int i = FIRST; i < end; i++) {
      sum[i] = sum[i] + second[i] + third[i] + fourth[i];
    }
  }

  private void constrain(float[] row, float[] lowest, float[] highest) {
    for (int i = FIRST; i < end; i++) {
      row[i] = Math.min(Math.max(row[i], lowest[i]), highest[i]);
    }
  }

  /** The next round starts beyond the new estimate, in the direction in which that has moved. */
  private void advance(float[] next, float[] last, float[] beyond) {
    for (int i = FIRST; i < end; i++) {
      beyond[i] = next[i] + MOMENTUM * (next[i] - last[i]);
    }
    shift(next, 0, last);
  }
}
