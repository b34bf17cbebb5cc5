package clipit.stage;

import clipit.block.Block;
import clipit.block.Processor;

/** Rounds to a coarse grid. Never oversampled: the aliasing is the effect. */
public final class Crush implements Processor {
  private final double steps;
  private final double mix;

  /** The grid is finer by the scale. */
  public Crush(double bits, double mix, double scale) {
    steps = StrictMath.pow(2, bits) * scale;
    this.mix = mix;
  }

  @Override
  public void process(Block block) {
    for (float[] samples : block.samples()) {
      for (int i = 0; i < block.frames(); i++) {
        samples[i] = (float) ((1 - mix) * samples[i] + mix * Math.rint(samples[i] * steps) / steps);
      }
    }
  }
}
