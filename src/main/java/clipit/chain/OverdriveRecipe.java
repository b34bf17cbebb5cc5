package clipit.chain;

import clipit.block.Processor;
import clipit.curve.Curves;
import clipit.dsp.oversampling.Oversampler;
import clipit.key.Settings;
import clipit.stage.BiasedCurve;
import clipit.stage.DrivenCurve;
import clipit.stage.Overdrive;
import java.util.function.DoubleUnaryOperator;

/** The recipe of overdrive. */
final class OverdriveRecipe implements StageRecipe {
  /** The tone control takes more off a bright signal than off its aliases. */
  private static final double FILTER_HEADROOM_DB = 10;

  private final Settings settings;
  private final BiasedCurve biased = new BiasedCurve(Curves.overdrive(), 0, false);

  OverdriveRecipe(Settings settings) {
    this.settings = settings;
  }

  private DrivenCurve.Parameters gains(double mix) {
    return new DrivenCurve.Parameters(settings.number("drive"), 1, settings.number("output"), mix);
  }

  @Override
  public boolean bendsAtZero() {
    return true;
  }

  @Override
  public double quietGain() {
    return gains(settings.number("mix")).quietGain(biased);
  }

  @Override
  public int lookAhead(StageSite site) {
    return SharedSettings.lookAhead(settings, site);
  }

  @Override
  public double settlingSeconds() {
    return Overdrive.SETTLING_SECONDS;
  }

  @Override
  public Processor create(StageSite site) {
    Oversampler oversampler = SharedSettings.oversampler(settings, site, FILTER_HEADROOM_DB);
    DrivenCurve shaper = site.drive(biased, oversampler, gains(1));
    return new Overdrive(shaper, settings.number("tone"), settings.number("mix"), site.layout());
  }

  @Override
  public DoubleUnaryOperator reduction(StageSite site) {
    return site.drive(biased, null, gains(1))::reduction;
  }
}
