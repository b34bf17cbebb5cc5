package clipit.dsp.perceptual;

import clipit.dsp.Fourier;
import clipit.dsp.Lanes;
import clipit.dsp.Rows;

/**
 * The short-time spectra of two channels, which go through one complex transform as its real and
 * imaginary parts. Frames overlap by half, and each is a column. Their window is that of Vorbis:
 * unlike a plain sine, it leaks next to nothing into far bands. Its loops are listed in {@code
 * jvm.options}.
 */
final class Spectra {
  private static final int FIRST = Lanes.FIRST;

  private final int size;
  private final float[] window;
  private final Fourier fourier;

  private final float[][] real;

  private final float[][] imaginary;
  private final float[][] spare;

  Spectra(int hop, int width) {
    size = 2 * hop;
    window = new float[size];
    fourier = new Fourier(size);
    for (int n = 0; n < hop; n++) {
      double sine = StrictMath.sin(Math.PI * (n + 0.5) / size);
      window[n] = (float) StrictMath.sin(Math.PI / 2 * sine * sine);
      window[size - 1 - n] = window[n];
    }
    real = new float[size][width];
    imaginary = new float[size][width];
    spare = new float[4][width];
  }

  /** A frame is a column of the grids and the one after it. */
  void analyse(Grid left, Grid right, int end) {
    cut(left, real, end);
    cut(right, imaginary, end);
    fourier.forward(real, imaginary, end);
  }

  private void cut(Grid grid, float[][] frames, int end) {
    for (int n = 0; n < size / 2; n++) {
      float[] row = grid.rows[Grid.FACTOR * n];
      Rows.scale(row, window[n], frames[n], end);
      Rows.scale(
          Grid.shifted(row, 1, spare[0], end), window[size / 2 + n], frames[size / 2 + n], end);
    }
  }

  /** Adds the frames up again, on the file's own rows of the grids. */
  void synthesise(Grid left, Grid right, float gain, int end) {
    fourier.inverse(real, imaginary, end);
    overlap(real, gain / size, left, end);
    overlap(imaginary, gain / size, right, end);
  }

  private void overlap(float[][] frames, float gain, Grid grid, int end) {
    for (int n = 0; n < size / 2; n++) {
      float[] late = Grid.shifted(frames[size / 2 + n], -1, spare[0], end);
      float[] out = grid.rows[Grid.FACTOR * n];
      Rows.mix(frames[n], gain * window[n], late, gain * window[size / 2 + n], out, end);
    }
  }

  /** Returns the bin of the same frequency, but negative. */
  private int mirrorOf(int bin) {
    return -bin & (size - 1);
  }

  /**
   * Gives a bin's power in both channels together, the left one's less the right one's, and twice
   * what they have in common.
   */
  void measure(int bin, float[][] out, int end) {
    float[] re = real[bin];
    float[] im = imaginary[bin];
    float[] mirrorRe = real[mirrorOf(bin)];
    float[] mirrorIm = imaginary[mirrorOf(bin)];
    products(re, re, im, im, 1, out[0], end);
    products(mirrorRe, mirrorRe, mirrorIm, mirrorIm, 1, out[1], end);
    Rows.mix(out[0], 0.5f, out[1], 0.5f, out[0], end);
    products(re, mirrorRe, im, mirrorIm, -1, out[1], end);
    products(re, mirrorIm, im, mirrorRe, 1, out[2], end);
  }

  private static void products(
      float[] a, float[] b, float[] c, float[] d, float sign, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = a[i] * b[i] + sign * (c[i] * d[i]);
    }
  }

  /**
   * Multiplies a bin of the two channels by a symmetric matrix. Its rows give the mean of the
   * diagonal, half the difference of that, and the other entry.
   */
  void filter(int bin, float[][] matrix, int end) {
    int mirror = mirrorOf(bin);
    for (int side = 0; side < 2; side++) {
      int own = side == 0 ? bin : mirror;
      int other = side == 0 ? mirror : bin;
      combine(matrix, real[own], imaginary[other], real[other], 1, spare[2 * side], end);
      combine(matrix, imaginary[own], real[other], imaginary[other], -1, spare[2 * side + 1], end);
    }
    exchange(real, bin, 0);
    exchange(imaginary, bin, 1);
    exchange(real, mirror, 2);
    exchange(imaginary, mirror, 3);
  }

  private void exchange(float[][] rows, int row, int slot) {
    float[] old = rows[row];
    rows[row] = spare[slot];
    spare[slot] = old;
  }

  private static void combine(
      float[][] matrix, float[] x, float[] y, float[] z, float sign, float[] out, int end) {
    float[] mean = matrix[0];
    float[] difference = matrix[1];
    float[] shared = matrix[2];
    for (int i = FIRST; i < end; i++) {
      out[i] = mean[i] * x[i] + shared[i] * y[i] + sign * (difference[i] * z[i]);
    }
  }

  void clear(int bin, int end) {
    Rows.clear(real[bin], end);
    Rows.clear(imaginary[bin], end);
    Rows.clear(real[mirrorOf(bin)], end);
    Rows.clear(imaginary[mirrorOf(bin)], end);
  }
}
