package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import clipit.dsp.filter.OnePole;

/** A first-order high-pass, which removes the offset that an asymmetric curve leaves. */
public final class DcBlocker extends OrderedProcessor {
  /** In this time the filter decays by 160 dB. */
  public static final double SETTLING_SECONDS = 0.3;

  private static final double HERTZ = 10;

  private final double pole;
  private final double[] lastInputs;
  private final double[] lastOutputs;

  public DcBlocker(Layout layout) {
    pole = OnePole.pole(HERTZ, layout.sampleRate());
    lastInputs = new double[layout.channels()];
    lastOutputs = new double[layout.channels()];
  }

  /** Makes it as if a channel had always been at that level. */
  void startOn(int channel, double offset) {
    lastInputs[channel] = offset;
  }

  @Override
  protected void processInOrder(Block block) {
    for (int left = 0; left < block.channels(); left += 2) {
      filter(block, left, Math.min(left + 1, block.channels() - 1));
    }
  }

  /**
   * Each output waits for the one before, so a second channel takes no more time. A single one is
   * given twice.
   */
  private void filter(Block block, int first, int second) {
    float[] left = block.samples()[first];
    float[] right = block.samples()[second];
    double leftIn = lastInputs[first];
    double rightIn = lastInputs[second];
    double leftOut = lastOutputs[first];
    double rightOut = lastOutputs[second];
    for (int i = 0; i < block.frames(); i++) {
      double nextLeft = left[i];
      double nextRight = right[i];
      leftOut = step(nextLeft - leftIn, leftOut);
      rightOut = step(nextRight - rightIn, rightOut);
      leftIn = nextLeft;
      rightIn = nextRight;
      left[i] = (float) leftOut;
      right[i] = (float) rightOut;
    }
    lastInputs[first] = leftIn;
    lastInputs[second] = rightIn;
    lastOutputs[first] = leftOut;
    lastOutputs[second] = rightOut;
  }

  private double step(double rise, double lastOutput) {
    double output = rise + pole * lastOutput;
    return Math.abs(output) < OnePole.SILENT ? 0 : output;
  }
}
