package clipit.dsp;

import java.util.Arrays;

/**
 * A symmetric filter of even length, whose output lies halfway between two input samples. It is the
 * working half of a half-band interpolator or decimator, and the whole of the filter that follows
 * anti-aliasing. Mirrored taps share one multiplication.
 */
final class MidpointFilter {
  /** With four, the loop is too big for JDK 17 to unroll and stays scalar. */
  static final int PAIRS_PER_PASS = 3;

  /** Outputs that go through the taps together, finding most of their rows still in L1. */
  private static final int TILE = 4;

  /** The first half of the taps, from the outside in, so that small terms are summed first. */
  private final float[] taps;

  private MidpointFilter(double[] source, int stride, double gain) {
    int pairs = (source.length + stride - 1) / stride / 2;
    taps = new float[(pairs + PAIRS_PER_PASS - 1) / PAIRS_PER_PASS * PAIRS_PER_PASS];
    for (int k = 0; k < pairs; k++) {
      taps[taps.length - pairs + k] = (float) (gain * source[k * stride]);
    }
  }

  static MidpointFilter of(double[] taps) {
    return new MidpointFilter(taps, 1, 1);
  }

  /** The side taps of a half-band filter, scaled to unity gain. */
  static MidpointFilter ofHalfBand(double[] taps) {
    return new MidpointFilter(taps, 2, 2);
  }

  /** Input samples read on each side of an output. */
  int reach() {
    return taps.length;
  }

  /** Doubles the rate of the signal on every {@code step}-th row. */
  void interpolate(Lanes lanes, int step) {
    clear(lanes, step / 2, step);
    add(lanes, 0, step, lanes, step / 2, step);
  }

  /** Halves the rate, leaving the signal on every {@code step}-th row at twice its level. */
  void decimate(Lanes lanes, int step) {
    add(lanes, -step / 2, step, lanes, 0, step);
  }

  /** Filters a signal that is half a sample late into one on time, at the same or a lower rate. */
  void realign(Lanes late, int lateStep, Lanes out, int outStep) {
    clear(out, 0, outStep);
    add(late, 0, lateStep, out, 0, outStep);
  }

  private static void clear(Lanes lanes, int first, int step) {
    for (int row = first; row < Lanes.ROWS; row += step) {
      Arrays.fill(lanes.row(row), 0, lanes.end(), 0);
    }
  }

  /** The first output lies between input rows {@code before} and {@code before + inStep}. */
  private void add(Lanes in, int before, int inStep, Lanes out, int first, int outStep) {
    int outputs = Lanes.ROWS / outStep;
    int hop = outStep / inStep;
    int span = 2 * taps.length;
    float[][] rows =
        in.view(before - (taps.length - 1) * inStep, inStep, (outputs - 1) * hop + span);
    for (int tile = 0; tile < outputs; tile += TILE) {
      for (int k = 0; k < taps.length; k += PAIRS_PER_PASS) {
        for (int j = tile; j < Math.min(outputs, tile + TILE); j++) {
          float[] sum = out.row(first + j * outStep);
          pass(rows, j * hop + k, j * hop + span - 1 - k, taps, k, sum, in.end());
        }
      }
    }
  }

  /** No fused multiply-add: processors without one would take a thousand times as long. */
  private static void pass(
      float[][] rows, int left, int right, float[] taps, int k, float[] sum, int end) {
    float[] a0 = rows[left];
    float[] a1 = rows[left + 1];
    float[] a2 = rows[left + 2];
    float[] b0 = rows[right];
    float[] b1 = rows[right - 1];
    float[] b2 = rows[right - 2];
    float h0 = taps[k];
    float h1 = taps[k + 1];
    float h2 = taps[k + 2];
    for (int i = Lanes.FIRST; i < end; i++) {
      sum[i] += h0 * (a0[i] + b0[i]) + h1 * (a1[i] + b1[i]) + h2 * (a2[i] + b2[i]);
    }
  }
}
