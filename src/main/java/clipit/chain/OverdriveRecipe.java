package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.curve.Curves;
import clipit.dsp.Oversampler;
import clipit.key.Settings;
import clipit.stage.BiasedCurve;
import clipit.stage.DrivenCurve;
import clipit.stage.Overdrive;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The recipe of overdrive. */
final class OverdriveRecipe implements StageRecipe {
  /** The tone control takes more off a bright signal than off its aliases. */
  private static final double FILTER_HEADROOM_DB = 10;

  private final Settings settings;
  private final BiasedCurve biased = new BiasedCurve(Curves.overdrive(), 0, false);

  OverdriveRecipe(Settings settings) {
    this.settings = settings;
  }

  private DrivenCurve driven(@Nullable Oversampler oversampler) {
    return new DrivenCurve(
        biased,
        oversampler,
        new DrivenCurve.Gains(settings.number("drive"), 1, settings.number("output"), 1));
  }

  @Override
  public Processor create(StageSite site) {
    return new Overdrive(
        driven(SharedSettings.oversampler(settings, site, FILTER_HEADROOM_DB)),
        settings.number("tone"),
        settings.number("mix"),
        site.layout());
  }

  @Override
  public DoubleUnaryOperator reduction(Layout layout) {
    return driven(null)::reduction;
  }
}
