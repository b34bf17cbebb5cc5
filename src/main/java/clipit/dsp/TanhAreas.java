package clipit.dsp;

import static clipit.dsp.Lanes.FIRST;

import java.util.Arrays;

/**
 * The area under tanh between neighbouring samples, without a table and so in vector loops. It is
 * the default curve, and this halves the cost of its anti-aliasing.
 *
 * <p>Up to a limit, the antiderivative log cosh v is c·s − Σ r/(s + p) with s = v², and beyond it a
 * straight line. The difference of that between two points is (b² − a²)·(c + Σ r/((a² + p)(b² +
 * p))): every term is positive, so nothing cancels and floats are enough.
 */
final class TanhAreas {
  /** The constants are a minimax fit of the derivative to tanh: within 5e-8 of it, relatively. */
  private static final float LIMIT = 8.5f;

  private static final float LINEAR = 0.016486863f;
  private static final float[] POLES = {
    348.83795f, 72.17519f, 24.289738f, 9.055919f, 4.370103f, 2.7670019f
  };
  private static final float[] RESIDUES = {
    4419.899f, 242.14691f, 37.794514f, 7.60608f, 2.6564329f, 0.80242395f
  };

  private final float[][] inside = new float[2][Lanes.WIDTH];
  private final float[][] squares = new float[2][Lanes.WIDTH];
  private final float[][] beyond = new float[2][Lanes.WIDTH];

  /** Takes a row into one of the two slots. */
  void take(float[] row, int slot, int end) {
    split(row, inside[slot], beyond[slot], end);
    square(inside[slot], squares[slot], end);
  }

  /** Takes a row, and gives the areas from the row in the other slot to it. */
  void next(float[] row, int slot, float[] areas, int end) {
    take(row, slot, end);
    Arrays.fill(areas, 0, end, LINEAR);
    for (int k = 0; k < POLES.length; k++) {
      addTerm(squares[1 - slot], squares[slot], POLES[k], RESIDUES[k], areas, end);
    }
    finish(inside[1 - slot], inside[slot], beyond[1 - slot], beyond[slot], areas, end);
  }

  /** Splits each magnitude at the limit, by abs, which costs a sixth of what Java's min does. */
  private static void split(float[] row, float[] inside, float[] beyond, int end) {
    for (int i = FIRST; i < end; i++) {
      float over = Math.abs(row[i]) - LIMIT;
      beyond[i] = 0.5f * (over + Math.abs(over));
      inside[i] = Math.abs(row[i]) - beyond[i];
    }
  }

  private static void square(float[] in, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = in[i] * in[i];
    }
  }

  /** One term to a loop: with two, C2 does not vectorise it. */
  private static void addTerm(
      float[] from, float[] to, float pole, float residue, float[] sums, int end) {
    for (int i = FIRST; i < end; i++) {
      sums[i] += residue / ((from[i] + pole) * (to[i] + pole));
    }
  }

  private static void finish(
      float[] from, float[] to, float[] fromBeyond, float[] toBeyond, float[] areas, int end) {
    for (int i = FIRST; i < end; i++) {
      areas[i] = areas[i] * (to[i] - from[i]) * (to[i] + from[i]) + (toBeyond[i] - fromBeyond[i]);
    }
  }
}
