package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.curve.Curves;
import clipit.key.Settings;
import clipit.stage.Overdrive;
import clipit.stage.Transfer;
import clipit.stage.Waveshaper;
import java.util.function.DoubleUnaryOperator;

/** The recipe of overdrive. */
final class OverdriveRecipe implements StageRecipe {
  private final Settings settings;
  private final Transfer transfer = new Transfer(Curves.overdrive(), 0, false);

  OverdriveRecipe(Settings settings) {
    this.settings = settings;
  }

  private Waveshaper waveshaper(Layout layout) {
    return new Waveshaper(
        transfer,
        SharedSettings.oversampler(settings, layout),
        new Waveshaper.Gains(settings.number("drive"), 1, settings.number("output"), 1));
  }

  @Override
  public Processor create(Layout layout) {
    return new Overdrive(
        waveshaper(layout), settings.number("tone"), settings.number("mix"), layout);
  }

  @Override
  public DoubleUnaryOperator reduction(Layout layout) {
    return waveshaper(layout)::reduction;
  }
}
