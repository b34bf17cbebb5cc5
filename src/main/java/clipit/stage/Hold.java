package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;

/** Sample and hold: a lower sample rate without the filter that would make it clean. */
public final class Hold extends OrderedProcessor {
  private final double ratio;
  private final double mix;
  private final float[] held;
  private double counter;

  public Hold(double ratio, double mix, Layout layout) {
    this.ratio = ratio;
    this.mix = mix;
    held = new float[layout.channels()];
  }

  @Override
  protected void processInOrder(Block block) {
    double start = counter;
    for (int channel = 0; channel < held.length; channel++) {
      float[] samples = block.samples()[channel];
      counter = start;
      for (int i = 0; i < block.frames(); i++) {
        counter += 1;
        if (counter >= ratio) {
          counter -= ratio;
          held[channel] = samples[i];
        }
        samples[i] = (float) ((1 - mix) * samples[i] + mix * held[channel]);
      }
    }
  }
}
