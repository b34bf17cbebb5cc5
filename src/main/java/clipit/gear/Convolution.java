package clipit.gear;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import java.util.Arrays;

/**
 * A causal, dilated convolution from some rows to others. Time runs along each row, so every
 * product is part of a vector loop. Immutable.
 */
final class Convolution {
  static final int FRAMES = Lanes.COLUMNS;
  static final int END = Lanes.WIDTH;

  final int outputs;
  private final int inputs;
  private final int taps;
  private final int dilation;

  /** Each output has its weights by input and then by tap, oldest first, in groups of four. */
  private final float[][] weights;

  Convolution(int outputs, int inputs, int taps, int dilation, Weights from) {
    this.outputs = outputs;
    this.inputs = inputs;
    this.taps = taps;
    this.dilation = dilation;
    weights = new float[outputs][];
    Arrays.setAll(
        weights,
        output -> Arrays.copyOf(from.take((long) inputs * taps), (inputs * taps + 3) / 4 * 4));
  }

  long lookBack() {
    return (taps - 1L) * dilation;
  }

  long historySize() {
    return inputs * (lookBack() + FRAMES);
  }

  /** Returns a ring for the past of each input. */
  float[][] newHistory() {
    return new float[taps == 1 ? 0 : inputs][(int) lookBack() + FRAMES];
  }

  /** Keeps the rows that start at a position, for later ones to look back at. */
  static void remember(float[][] rows, float[][] history, int position) {
    for (int input = 0; input < history.length; input++) {
      float[] ring = history[input];
      int at = position % ring.length;
      int count = Math.min(FRAMES, ring.length - at);
      System.arraycopy(rows[input], Lanes.FIRST, ring, at, count);
      System.arraycopy(rows[input], Lanes.FIRST + count, ring, 0, FRAMES - count);
    }
  }

  /** Adds its outputs to the sums. The rows have been remembered, and there are four spare ones. */
  void addTo(float[][] sums, float[][] rows, float[][] history, int position, float[][] spare) {
    float[][] four = new float[4][];
    for (int first = 0; first < weights[0].length; first += 4) {
      for (int i = 0; i < 4; i++) {
        // The last group repeats a row, with a weight of 0.
        int index = Math.min(first + i, inputs * taps - 1);
        int delay = (taps - 1 - index % taps) * dilation;
        four[i] =
            delay == 0
                ? rows[index / taps]
                : recall(history[index / taps], position - delay, spare[i]);
      }
      for (int output = 0; output < outputs; output++) {
        Rows.addFour(four, weights[output], first, sums[output], END);
      }
    }
  }

  /** A copy, because a loop that reads at an offset is not vectorised. */
  private static float[] recall(float[] ring, int position, float[] row) {
    int at = Math.floorMod(position, ring.length);
    int count = Math.min(FRAMES, ring.length - at);
    System.arraycopy(ring, at, row, Lanes.FIRST, count);
    System.arraycopy(ring, 0, row, Lanes.FIRST + count, FRAMES - count);
    return row;
  }
}
