package clipit.meter;

import clipit.block.Block;
import clipit.block.Processor;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the samples beyond full scale. */
public final class OverCounter implements Processor {
  private final AtomicLong count = new AtomicLong();

  @Override
  public void process(Block block) {
    int overs = 0;
    for (float[] samples : block.samples()) {
      for (int i = 0; i < block.frames(); i++) {
        overs += Math.abs(samples[i]) > 1 ? 1 : 0;
      }
    }
    count.addAndGet(overs);
  }

  public long count() {
    return count.get();
  }
}
