package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import clipit.dsp.DcFilter;

/** Removes the offset that an asymmetric curve leaves. */
public final class DcBlocker extends OrderedProcessor {
  private final DcFilter[] filters;

  public DcBlocker(Layout layout) {
    filters = new DcFilter[(layout.channels() + 1) / 2];
    for (int pair = 0; pair < filters.length; pair++) {
      filters[pair] = new DcFilter(layout.sampleRate());
    }
  }

  @Override
  protected void processInOrder(Block block) {
    float[][] samples = block.samples();
    for (int pair = 0; pair < filters.length; pair++) {
      filters[pair].apply(
          samples[2 * pair], samples[Math.min(2 * pair + 1, samples.length - 1)], block.frames());
    }
  }
}
