package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.block.Processor;

/** The clip and saturate stages, without their DC blocker. */
public final class ClipStage implements Processor {
  private final DrivenCurve shaper;
  private final Lookaround lookaround;

  public ClipStage(DrivenCurve shaper, Layout layout) {
    this.shaper = shaper;
    lookaround = new Lookaround(layout.channels(), shaper.reach(), shaper.reach());
  }

  @Override
  public void process(Block block) {
    float[][] window = lookaround.advance(block);
    for (int channel = 0; channel < block.channels(); channel++) {
      shaper.apply(window[channel], block.samples()[channel], block);
    }
  }

  @Override
  public int latency() {
    return shaper.reach();
  }
}
