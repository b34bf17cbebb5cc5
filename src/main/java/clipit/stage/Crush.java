package clipit.stage;

import clipit.block.Block;
import clipit.block.Processor;

/** Rounds to a coarse grid. Never oversampled: the aliasing is the effect. */
public record Crush(double steps, double mix) implements Processor {
  /** The grid is finer by the scale. */
  public Crush(double bits, double mix, double scale) {
    this(StrictMath.pow(2, bits) * scale, mix);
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
