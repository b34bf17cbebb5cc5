package clipit.dsp;

/**
 * One long complex transform, laid out row by row in a square. It is transforms of the columns, a
 * turn of each phase, and transforms of the rows, so that all loops are vector loops. Immutable.
 */
public final class LongFourier {
  private static final int FIRST = Lanes.FIRST;
  private static final int TILE = 16;

  private final int side;
  private final Fourier columns;
  private final float[][] cosines;
  private final float[][] sines;

  /** The side is a power of two, and the length of the transform is its square. */
  public LongFourier(int side) {
    this.side = side;
    columns = new Fourier(side);
    cosines = newSquare();
    sines = newSquare();
    for (int row = 0; row < side; row++) {
      for (int column = 0; column <= row; column++) {
        double angle = -2 * Math.PI * row * column / side / side;
        cosines[row][FIRST + column] = cosines[column][FIRST + row] = (float) StrictMath.cos(angle);
        sines[row][FIRST + column] = sines[column][FIRST + row] = (float) StrictMath.sin(angle);
      }
    }
  }

  /** Each row has a spare column, which leaves its loops without a scalar tail. */
  public float[][] newSquare() {
    return new float[side][FIRST + side + 1];
  }

  /** With the two parts exchanged, this is the inverse, too large by a factor of the length. */
  public void forward(float[][] real, float[][] imaginary) {
    columns.forward(real, imaginary, real[0].length);
    multiply(real, imaginary, cosines, sines);
    transpose(real);
    transpose(imaginary);
    columns.forward(real, imaginary, real[0].length);
  }

  /** Multiplies the first complex square by the second. */
  public static void multiply(
      float[][] real, float[][] imaginary, float[][] byReal, float[][] byImaginary) {
    for (int row = 0; row < real.length; row++) {
      multiply(real[row], imaginary[row], byReal[row], byImaginary[row]);
    }
  }

  private static void multiply(
      float[] real, float[] imaginary, float[] byReal, float[] byImaginary) {
    for (int i = FIRST; i < real.length; i++) {
      float re = real[i];
      float im = imaginary[i];
      real[i] = re * byReal[i] - im * byImaginary[i];
      // C2 reorders the operands of a sum of products and then fails to vectorise it.
      imaginary[i] = re * byImaginary[i] - (0 - im) * byReal[i];
    }
  }

  private void transpose(float[][] square) {
    for (int left = 0; left < side; left += TILE) {
      for (int row = left; row < side; row++) {
        float[] own = square[row];
        for (int column = left; column < Math.min(row, left + TILE); column++) {
          float value = own[FIRST + column];
          own[FIRST + column] = square[column][FIRST + row];
          square[column][FIRST + row] = value;
        }
      }
    }
  }
}
