package clipit.meter;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.dsp.Levels;
import java.util.stream.IntStream;

/** Tells whether a mix of channels is far quieter than what goes into it. */
public final class CancellationMeter extends OrderedProcessor {
  /** Two channels of one level lose this much at a correlation of −0.9. */
  private static final double CANCELLED_DB = 10;

  private final float[][] weights;
  private final double[] parts;
  private final double[] mixed;

  /** The weights are indexed by the output's channel, and then by the input's. */
  public CancellationMeter(float[][] weights) {
    this.weights = weights;
    parts = new double[weights.length];
    mixed = new double[weights.length];
  }

  @Override
  protected void processInOrder(Block block) {
    float[][] samples = block.samples();
    for (int out = 0; out < weights.length; out++) {
      float[] row = weights[out];
      double apart = parts[out];
      double together = mixed[out];
      for (int i = 0; i < block.frames(); i++) {
        float sum = 0;
        float squares = 0;
        for (int in = 0; in < row.length; in++) {
          float part = row[in] * samples[in][i];
          sum += part;
          squares += part * part;
        }
        apart += squares;
        together += sum * sum;
      }
      parts[out] = apart;
      mixed[out] = together;
    }
  }

  /** Whether any output is far under what unrelated channels would add up to. */
  public boolean cancels() {
    double least = Levels.toFactor(-2 * CANCELLED_DB);
    return IntStream.range(0, parts.length).anyMatch(out -> mixed[out] < parts[out] * least);
  }
}
