package clipit.stage;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.dsp.Levels;

/** A fixed gain. */
public final class Gain implements Processor {
  private final float factor;

  public Gain(double factor) {
    this.factor = (float) factor;
  }

  @Override
  public void process(Block block) {
    for (float[] samples : block.samples()) {
      scale(samples, factor, block.frames());
    }
  }

  private static void scale(float[] samples, float factor, int count) {
    for (int i = 0; i < count; i++) {
      samples[i] = Levels.bounded(samples[i] * factor);
    }
  }
}
