package clipit.dsp;

import java.util.Arrays;

/**
 * The hard clipper in vector loops, as it is the curve that needs the highest factors.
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
  public void values(float[] row, int end, Workspace workspace) {
    if (residual) {
      float[] clamped = workspace.floats[0];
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
  public void take(float[] row, int slot, int end, Workspace workspace) {
    split(row, 1, workspace.floats[1 + slot], workspace.floats[3 + slot], end);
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
  public void areas(int slot, float[] out, int end, Workspace workspace) {
    float[][] rows = workspace.floats;
    Rows.scale(HALVES, residual ? -1 : 1, out, end);
    if (residual) {
      finishAreas(rows[4 - slot], rows[3 + slot], rows[1], rows[1], out, end);
    } else {
      finishAreas(rows[2 - slot], rows[1 + slot], rows[4 - slot], rows[3 + slot], out, end);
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
