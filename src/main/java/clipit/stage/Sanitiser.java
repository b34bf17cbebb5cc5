package clipit.stage;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.dsp.Levels;
import java.util.concurrent.atomic.AtomicLong;

/** Turns NaN and infinite samples into silence, before they can spread through a filter. */
public final class Sanitiser implements Processor {
  private final AtomicLong replaced = new AtomicLong();

  @Override
  public void process(Block block) {
    int count = 0;
    for (float[] samples : block.samples()) {
      for (int i = 0; i < block.frames(); i++) {
        float sample = samples[i];
        if (Math.abs(sample) <= Levels.HIGHEST) {
          continue;
        }
        samples[i] = Float.isFinite(sample) ? Levels.bounded(sample) : 0;
        count += Float.isFinite(sample) ? 0 : 1;
      }
    }
    replaced.addAndGet(count);
  }

  /** How many samples were not finite. */
  public long replaced() {
    return replaced.get();
  }
}
