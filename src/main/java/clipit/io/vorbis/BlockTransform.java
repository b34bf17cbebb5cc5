package clipit.io.vorbis;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;

/**
 * The inverse MDCT and the window for one block size. Its tables come from {@link StrictMath}, so
 * every JDK decodes the same samples. Immutable.
 */
final class BlockTransform {
  private static final Map<Integer, BlockTransform> MADE = new ConcurrentHashMap<>();

  /** The rising half of the window, which has as many points as the spectrum. */
  final float[] slope;

  private final int bins;
  private final int[] reversed;

  /**
   * Each holds cosines and sines: for before the FFT, for its stages end to end, and for after it.
   */
  private final float[][] before;

  private final float[][] stages;
  private final float[][] after;

  private BlockTransform(int bins) {
    this.bins = bins;
    slope = new float[bins];
    for (int i = 0; i < bins; i++) {
      double sine = StrictMath.sin(Math.PI / 2 * (i + 0.5) / bins);
      slope[i] = (float) StrictMath.sin(Math.PI / 2 * sine * sine);
    }
    reversed = new int[bins / 2];
    Arrays.setAll(
        reversed, k -> Integer.reverse(k) >>> (Integer.numberOfLeadingZeros(bins / 2) + 1));
    before = turns(k -> (k + 0.25) / bins);
    stages = turns(k -> k == 0 ? 0 : (double) k / Integer.highestOneBit(k) - 1);
    after = turns(k -> (double) k / bins);
  }

  static BlockTransform of(int bins) {
    return MADE.computeIfAbsent(bins, BlockTransform::new);
  }

  private float[][] turns(IntToDoubleFunction halfTurns) {
    float[][] table = new float[2][bins / 2];
    for (int k = 0; k < bins / 2; k++) {
      table[0][k] = (float) StrictMath.cos(Math.PI * halfTurns.applyAsDouble(k));
      table[1][k] = (float) -StrictMath.sin(Math.PI * halfTurns.applyAsDouble(k));
    }
    return table;
  }

  /** Replaces the spectrum by its DCT-IV, of which a block is a mirrored and shifted copy. */
  void apply(float[] data, float[] real, float[] imaginary) {
    int size = bins / 2;
    for (int k = 0; k < size; k++) {
      float even = data[2 * k];
      float odd = data[bins - 1 - 2 * k];
      real[reversed[k]] = even * before[0][k] - odd * before[1][k];
      imaginary[reversed[k]] = even * before[1][k] + odd * before[0][k];
    }
    for (int half = 1; half < size; half *= 2) {
      butterflies(real, imaginary, half, size);
    }
    for (int k = 0; k < size; k++) {
      data[2 * k] = real[k] * after[0][k] - imaginary[k] * after[1][k];
      data[bins - 1 - 2 * k] = -(real[k] * after[1][k] + imaginary[k] * after[0][k]);
    }
  }

  private void butterflies(float[] real, float[] imaginary, int half, int size) {
    for (int k = 0; k < half; k++) {
      float cos = stages[0][half + k];
      float sin = stages[1][half + k];
      for (int a = k; a < size; a += 2 * half) {
        float re = cos * real[a + half] - sin * imaginary[a + half];
        float im = cos * imaginary[a + half] + sin * real[a + half];
        real[a + half] = real[a] - re;
        imaginary[a + half] = imaginary[a] - im;
        real[a] += re;
        imaginary[a] += im;
      }
    }
  }
}
