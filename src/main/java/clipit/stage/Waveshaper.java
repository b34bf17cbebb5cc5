package clipit.stage;

import clipit.block.Block;
import clipit.dsp.Levels;
import clipit.dsp.Oversampler;

/**
 * A curve with its gains and its dry path: y = (1 − mix)·x + mix·output·T·f(drive·x/T). Immutable
 * and stateless. The gains act at the file's rate, outside the filters, as does the dry signal.
 */
public final class Waveshaper {
  private final Transfer transfer;
  private final Oversampler oversampler;
  private final double inputGain;
  private final double wetGain;
  private final double dryGain;

  /** All gains are linear factors. */
  public record Gains(double drive, double threshold, double output, double mix) {
    /** Whether a straight curve would leave the signal as it is. */
    public boolean isUnity() {
      return drive == 1 && output == 1;
    }
  }

  /** A residual transfer is valid only with the unity gains it was made for. */
  public Waveshaper(Transfer transfer, Oversampler oversampler, Gains gains) {
    this.transfer = transfer;
    this.oversampler = oversampler;
    inputGain = gains.drive() / gains.threshold();
    wetGain = gains.mix() * gains.output() * gains.threshold();
    dryGain = transfer.residual ? 1 : 1 - gains.mix();
  }

  int reach() {
    return oversampler.reach();
  }

  /** The factor by which a sample is turned down, compared with a quiet one. */
  public double reduction(double sample) {
    return transfer.reduction(sample * inputGain);
  }

  /** Shapes the block's number of frames, which start {@link #reach()} samples into the window. */
  void apply(float[] window, float[] out, Block block) {
    int count = block.frames();
    if (oversampler.isDirect()) {
      block
          .workspace()
          .shaper()
          .blend(transfer.table, inputGain, wetGain, dryGain, window, out, count);
      Levels.bound(out, count);
      return;
    }
    oversampler.apply(transfer.table, (float) inputGain, window, out, count, block.workspace());
    // A copy, because a loop that reads at an offset is not vectorised.
    float[] dry = block.scratch(Block.Scratch.LINKED, count)[0];
    System.arraycopy(window, reach(), dry, 0, count);
    blend(dry, (float) dryGain, out, (float) (wetGain * oversampler.outputScale()), count);
  }

  /** Subtracting from zero, rather than adding, lets even a negative zero pass untouched. */
  private static void blend(float[] dry, float dryGain, float[] wet, float wetGain, int count) {
    for (int i = 0; i < count; i++) {
      wet[i] = Levels.bounded(dryGain * dry[i] - (0 - wetGain * wet[i]));
    }
  }
}
