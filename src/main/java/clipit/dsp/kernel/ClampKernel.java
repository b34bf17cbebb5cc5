package clipit.dsp.kernel;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import java.util.Arrays;

/**
 * The hard clipper in vector loops, as it is the curve that needs the highest factors. Its loops
 * are listed in {@code jvm.options}.
 *
 * @param residual whether it gives only what it adds to its input
 */
public record ClampKernel(boolean residual) implements CurveKernel {
  private static final int FIRST = Lanes.FIRST;
  private static final float[] HALVES = new float[Lanes.WIDTH];

  static {
    Arrays.fill(HALVES, 0.5f);
  }

  @Override
  public double at(double v) {
    return Math.max(-1, Math.min(1, v)) - (residual ? v : 0);
  }

  @Override
  public void values(float[] row, int end, KernelBuffers buffers) {
    if (residual) {
      float[] clamped = buffers.intermediate;
      clamp(row, 1, clamped, end);
      Rows.scale(row, -1, row, end);
      Rows.addScaled(clamped, 1, row, end);
    } else {
      clamp(row, 1, row, end);
    }
  }

  private static void clamp(float[] in, float limit, float[] out, int end) {
    float lowest = -limit;
    for (int i = FIRST; i < end; i++) {
      out[i] = Math.max(lowest, Math.min(limit, in[i]));
    }
  }

  @Override
  public void prepare(float[] row, int slot, int end, KernelBuffers buffers) {
    split(row, 1, buffers.magnitudes[0][slot].inside, buffers.magnitudes[0][slot].beyond, end);
  }

  /** Splits each magnitude at the limit, by abs, which costs a sixth of what Java's min does. */
  static void split(float[] row, float limit, float[] inside, float[] beyond, int end) {
    for (int i = FIRST; i < end; i++) {
      float over = Math.abs(row[i]) - limit;
      beyond[i] = 0.5f * (over + Math.abs(over));
      inside[i] = Math.abs(row[i]) - beyond[i];
    }
  }

  @Override
  public void areas(int slot, float[] out, int end, KernelBuffers buffers) {
    KernelBuffers.Magnitudes from = buffers.magnitudes[0][1 - slot];
    KernelBuffers.Magnitudes to = buffers.magnitudes[0][slot];
    Rows.scale(HALVES, residual ? -1 : 1, out, end);
    if (residual) {
      finishAreas(from.beyond, to.beyond, to.inside, to.inside, out, end);
    } else {
      finishAreas(from.inside, to.inside, from.beyond, to.beyond, out, end);
    }
  }

  /** Multiplies each by the difference of two squares, and adds the step along the flat part. */
  static void finishAreas(
      float[] from, float[] to, float[] fromBeyond, float[] toBeyond, float[] areas, int end) {
    for (int i = FIRST; i < end; i++) {
      areas[i] = areas[i] * (to[i] - from[i]) * (to[i] + from[i]) + (toBeyond[i] - fromBeyond[i]);
    }
  }
}
