package clipit.dsp.kernel;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import java.util.Arrays;

/**
 * tanh with a gain for each side of zero, without a table and so in vector loops: the default
 * curve, tape and overdrive.
 *
 * <p>Up to a limit, the antiderivative log cosh v is c·s − Σ r/(s + p) with s = v², and beyond it a
 * straight line. The difference of that between two points is (b² − a²)·(c + Σ r/((a² + p)(b² +
 * p))): every term is positive, so nothing cancels and floats are enough. Its loops are listed in
 * {@code jvm.options}.
 */
public final class TanhKernel implements CurveKernel {
  private static final int FIRST = Lanes.FIRST;

  /** The constants are a minimax fit of the derivative to tanh: within 5e-8 of it, relatively. */
  private static final double AREA_LIMIT = 8.5;

  private static final double LINEAR = 0.016486863;
  private static final double[] POLES = {
    348.83795, 72.17519, 24.289738, 9.055919, 4.370103, 2.7670019
  };
  private static final double[] RESIDUES = {
    4419.899, 242.14691, 37.794514, 7.60608, 2.6564329, 0.80242395
  };

  /** tanh itself is v·P(v²)/Q(v²) up to here, by a minimax fit within 3e-8. */
  private static final float VALUE_LIMIT = 9;

  /** A limit keeps only these bits, so that taking it off a larger float is exact. */
  private static final int LEADING_BITS = 0xFFFE_0000;

  private final float positive;
  private final float negative;
  private final Side[] sides;
  final TrapezoidKernel trapezoids;

  /** The area under tanh(gain·m), for a magnitude m that is even·|u| + odd·u. */
  private static final class Side {
    private final float even;
    private final float odd;
    private final float limit;
    private final float[] linear = new float[Lanes.WIDTH];
    private final float[] poles = new float[POLES.length];
    private final float[] residues = new float[POLES.length];

    /** The sign is 0 for both sides at once. */
    Side(double gain, int sign) {
      even = sign == 0 ? 1 : 0.5f;
      odd = 0.5f * sign;
      limit =
          Float.intBitsToFloat(Float.floatToIntBits((float) (AREA_LIMIT / gain)) & LEADING_BITS);
      Arrays.fill(linear, (float) (LINEAR * gain));
      for (int k = 0; k < poles.length; k++) {
        poles[k] = (float) (POLES[k] / (gain * gain));
        residues[k] = (float) (RESIDUES[k] / (gain * gain * gain));
      }
    }
  }

  public TanhKernel(double positive, double negative) {
    this.positive = (float) positive;
    this.negative = (float) negative;
    sides =
        positive == negative
            ? new Side[] {new Side(positive, 0)}
            : new Side[] {new Side(positive, 1), new Side(negative, -1)};
    trapezoids = new TrapezoidKernel(this, positive, negative);
  }

  @Override
  public double at(double v) {
    float leant =
        Math.max(-VALUE_LIMIT, Math.min(VALUE_LIMIT, (float) (v * (v < 0 ? negative : positive))));
    return (double) leant * Ratio.numerator(leant * leant) / Ratio.denominator(leant * leant);
  }

  @Override
  public void values(float[] row, int end, KernelBuffers buffers) {
    values(row, row, end);
  }

  public void values(float[] in, float[] out, int end) {
    boolean leans = positive != 1 || negative != 1;
    if (leans) {
      lean(in, positive / 2, negative / 2, out, end);
    }
    limit(leans ? out : in, out, end);
    quotients(out, end);
  }

  private static void lean(float[] in, float halfAbove, float halfBelow, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      float size = Math.abs(in[i]);
      out[i] = halfAbove * (in[i] + size) - halfBelow * (size - in[i]);
    }
  }

  /**
   * Limits by a factor that is exactly 1 within the limit, which costs half of what min and max do.
   */
  private static void limit(float[] in, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      float over = Math.abs(in[i]) - VALUE_LIMIT;
      out[i] = in[i] * (2 * VALUE_LIMIT / (over + Math.abs(over) + 2 * VALUE_LIMIT));
    }
  }

  private static void quotients(float[] row, int end) {
    for (int i = FIRST; i < end; i++) {
      float square = row[i] * row[i];
      row[i] = row[i] * Ratio.numerator(square) / Ratio.denominator(square);
    }
  }

  /** Apart from the kernel, whose methods the launcher keeps from being inlined. */
  private static final class Ratio {
    static float numerator(float s) {
      return 1 + s * (0.1338398f + s * (0.003498996f + s * (2.0661264e-5f + s * 1.3419823e-8f)));
    }

    static float denominator(float s) {
      return 1 + s * (0.467173f + s * (0.025890207f + s * (3.2910387e-4f + s * 7.80473e-7f)));
    }
  }

  @Override
  public void prepare(float[] row, int slot, int end, KernelBuffers buffers) {
    for (int s = 0; s < sides.length; s++) {
      KernelBuffers.Magnitudes parts = buffers.magnitudes[s][slot];
      float[] side = sides.length > 1 ? buffers.intermediate : row;
      if (sides.length > 1) {
        oneSide(row, sides[s].even, sides[s].odd, side, end);
      }
      ClampKernel.split(side, sides[s].limit, parts.inside, parts.beyond, end);
      square(parts.inside, parts.squares, end);
    }
  }

  private static void oneSide(float[] row, float even, float odd, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = even * Math.abs(row[i]) + odd * row[i];
    }
  }

  private static void square(float[] in, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = in[i] * in[i];
    }
  }

  @Override
  public void areas(int slot, float[] out, int end, KernelBuffers buffers) {
    for (int s = 0; s < sides.length; s++) {
      Side side = sides[s];
      KernelBuffers.Magnitudes from = buffers.magnitudes[s][1 - slot];
      KernelBuffers.Magnitudes to = buffers.magnitudes[s][slot];
      float[] areas = s == 0 ? out : buffers.intermediate;

      for (int k = 0; k < POLES.length; k++) {
        float[] sums = k == 0 ? side.linear : areas;
        addTerm(from.squares, to.squares, side.poles[k], side.residues[k], sums, areas, end);
      }
      ClampKernel.finishAreas(from.inside, to.inside, from.beyond, to.beyond, areas, end);
      if (s > 0) {
        Rows.addScaled(areas, 1, out, end);
      }
    }
  }

  /** One term to a loop: with two, C2 does not vectorise it. */
  private static void addTerm(
      float[] from, float[] to, float pole, float residue, float[] sums, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = sums[i] + residue / ((from[i] + pole) * (to[i] + pole));
    }
  }
}
