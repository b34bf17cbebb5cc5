package clipit.meter;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.dsp.Levels;

/** How alike the two channels of stereo are: 1 if they are the same, and −1 if one is inverted. */
final class CorrelationMeter extends OrderedProcessor {
  private double left;
  private double right;
  private double leftSquares;
  private double rightSquares;
  private double products;

  @Override
  protected void processInOrder(Block block) {
    float[][] samples = block.samples();
    if (samples.length != 2) {
      return;
    }
    for (int i = 0; i < block.frames(); i++) {
      double l = samples[0][i];
      double r = samples[1][i];
      left += l;
      right += r;
      leftSquares += l * l;
      rightSquares += r * r;
      products += l * r;
    }
  }

  /** Returns Pearson's coefficient; NaN unless there are two channels that both sound. */
  double correlation() {
    long frames = position();
    double spread = (leftSquares - left * left / frames) * (rightSquares - right * right / frames);
    // Rounding leaves a trace of spread in a channel that is only an offset.
    return spread > 1e-9 * leftSquares * rightSquares
        ? Math.max(-1, Math.min(1, (products - left * right / frames) / Math.sqrt(spread)))
        : Double.NaN;
  }

  double balanceDb() {
    return Levels.toDecibels(leftSquares / rightSquares) / 2;
  }
}
