package clipit.chain;

import clipit.block.Layout;
import clipit.dsp.filter.Band;
import clipit.dsp.oversampling.FactorTally;
import clipit.dsp.oversampling.Oversampler;
import clipit.stage.BiasedCurve;
import clipit.stage.DrivenCurve;
import clipit.stage.MaskGauge;
import clipit.stage.ReductionGauge;
import org.jspecify.annotations.Nullable;

/**
 * Where in which stream a stage is put to work.
 *
 * @param tally hears what oversampling the stage spends
 * @param gauge hears what its curves take, if the use asks for that
 * @param mask hears how audible a perceptual stage is, likewise
 */
public record StageSite(
    ChainUse use, Band band, FactorTally tally, ReductionGauge gauge, MaskGauge mask) {
  public Layout layout() {
    return use.layout();
  }

  /** A curve of the stage, as the use wants it. */
  DrivenCurve drive(
      BiasedCurve curve, @Nullable Oversampler oversampler, DrivenCurve.Parameters gains) {
    DrivenCurve.Parameters scaled =
        new DrivenCurve.Parameters(
            gains.drive(), gains.threshold() / use.scale(), gains.output(), gains.mix());
    return switch (use.purpose()) {
      case TANGENT -> DrivenCurve.tangent(curve, scaled);
      case GAUGED_FILE -> new DrivenCurve(curve, oversampler, scaled, gauge);
      default -> new DrivenCurve(curve, oversampler, scaled, null);
    };
  }
}
