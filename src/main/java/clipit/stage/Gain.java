package clipit.stage;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.dsp.Levels;

/** A fixed gain. */
public final class Gain implements Processor {
  private final float factor;

  public Gain(double factor) {
    this.factor = (float) factor;
  }

  /** Nothing at all for a factor of 1. */
  public static Processor of(double factor) {
    return factor == 1 ? Series.of() : new Gain(factor);
  }

  @Override
  public void process(Block block) {
    for (float[] samples : block.samples()) {
      scale(samples, factor, samples, block.frames());
    }
  }

  static void scale(float[] in, float factor, float[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Levels.bounded(in[i] * factor);
    }
  }

  static void add(float[] in, float factor, float[] sum, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += factor * in[i];
    }
  }
}
