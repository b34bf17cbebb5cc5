package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import clipit.dsp.DcFilter;

/** Removes the offset that an asymmetric curve leaves. */
public final class DcBlocker extends OrderedProcessor {
  private final DcFilter[] filters;

  public DcBlocker(Layout layout) {
    filters = new DcFilter[layout.channels()];
    for (int channel = 0; channel < filters.length; channel++) {
      filters[channel] = new DcFilter(layout.sampleRate());
    }
  }

  @Override
  protected void processInOrder(Block block) {
    for (int channel = 0; channel < filters.length; channel++) {
      filters[channel].apply(block.samples()[channel], block.frames());
    }
  }
}
