package clipit.stage;

import clipit.block.Block;
import clipit.dsp.Levels;
import clipit.dsp.kernel.KernelBuffers;
import clipit.dsp.oversampling.Oversampler;
import org.jspecify.annotations.Nullable;

/**
 * A curve with its gains and its dry path: y = (1 − mix)·x + mix·output·T·f(drive·x/T). Immutable.
 * The gains act at the file's rate, outside the filters, as does the dry signal.
 */
public final class DrivenCurve {
  private final BiasedCurve curve;
  private final @Nullable Oversampler oversampler;
  private final Oversampler.Drive drive;
  private final double inputGain;
  private final double wetGain;
  private final double dryGain;
  private final @Nullable ReductionGauge gauge;
  private final boolean straight;

  /** All gains are linear factors. */
  public record Parameters(double drive, double threshold, double output, double mix) {
    /** Whether a straight curve would leave the signal as it is. */
    public boolean isUnity() {
      return drive == 1 && output == 1;
    }

    /** The most that they and a curve make of a quiet sample. */
    public double quietGain(BiasedCurve curve) {
      return 1 - mix + mix * output * drive * curve.steeperSlope();
    }
  }

  /**
   * A residual curve is valid only with the unity gains it was made for. Without an oversampler,
   * the curve is applied to each sample as it is.
   */
  public DrivenCurve(
      BiasedCurve curve,
      @Nullable Oversampler oversampler,
      Parameters gains,
      @Nullable ReductionGauge gauge) {
    this(curve, oversampler, gains, gauge, false);
  }

  private DrivenCurve(
      BiasedCurve curve,
      @Nullable Oversampler oversampler,
      Parameters gains,
      @Nullable ReductionGauge gauge,
      boolean straight) {
    this.gauge = gauge;
    this.straight = straight;
    this.curve = curve;
    this.oversampler = oversampler;
    inputGain = gains.drive() / gains.threshold();
    wetGain = gains.mix() * gains.output() * gains.threshold();
    dryGain = curve.residual ? 1 : 1 - gains.mix();
    // Beyond this, the curve is lost in the rounding of the dry signal.
    double dryShare = Math.min(1e6, dryGain / (wetGain * inputGain));
    drive = new Oversampler.Drive(curve.sampled, (float) inputGain, (float) dryShare);
  }

  /** Returns the same stage with the curve replaced by its tangent at zero. */
  public static DrivenCurve tangent(BiasedCurve curve, Parameters gains) {
    return new DrivenCurve(curve, null, gains, null, true);
  }

  /** Builds now what {@link #apply} would build on its first call. */
  void prepare() {
    if (oversampler == null) {
      curve.table();
    }
  }

  int reach() {
    return oversampler == null ? 0 : oversampler.reach();
  }

  /** The factor by which a sample is turned down, compared with a quiet one. */
  public double reduction(double sample) {
    return curve.reduction(sample * inputGain);
  }

  /** Shapes the block's number of frames, which start {@link #reach()} samples into the window. */
  void apply(float[] window, float[] out, Block block) {
    int count = block.frames();
    if (straight) {
      double slope = curve.residual ? 0 : curve.slope();
      Gain.scale(window, (float) (dryGain + wetGain * inputGain * slope), out, count);
      return;
    }
    if (gauge != null) {
      gauge.watch(this, window, reach(), block);
    }
    if (oversampler == null) {
      KernelBuffers buffers = block.workspace().kernels;
      curve.table().blend(inputGain, wetGain, dryGain, window, out, count, buffers);
      Levels.bound(out, count);
      return;
    }
    oversampler.apply(drive, window, block.position(), out, count, block.workspace());
    // A copy, because a loop that reads at an offset is not vectorised.
    float[] dry = dryGain == 0 ? out : block.scratch(Block.Scratch.LINKED, count)[0];
    if (dryGain != 0) {
      System.arraycopy(window, reach(), dry, 0, count);
    }
    blend(dry, (float) dryGain, out, (float) (wetGain * oversampler.outputScale()), count);
  }

  /** Subtracting from zero, rather than adding, lets even a negative zero pass untouched. */
  private static void blend(float[] dry, float dryGain, float[] wet, float wetGain, int count) {
    for (int i = 0; i < count; i++) {
      wet[i] = Levels.bounded(dryGain * dry[i] - (0 - wetGain * wet[i]));
    }
  }
}
