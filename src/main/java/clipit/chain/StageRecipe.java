package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.key.SettingException;
import clipit.key.Settings;
import clipit.stage.Crush;
import clipit.stage.DcBlocker;
import clipit.stage.Gain;
import clipit.stage.Hold;
import java.util.function.DoubleUnaryOperator;

/** A stage with its tables built, from which each stream gets a processor of its own. Immutable. */
public interface StageRecipe {
  Processor create(StageSite site);

  /** For one channel: a function from each input sample to the factor it is turned down by. */
  default DoubleUnaryOperator reduction(Layout layout) {
    return sample -> 1;
  }

  static StageRecipe of(StageSpec spec) {
    Settings settings = spec.settings();
    if (settings.has("mix") && settings.number("mix") == 0) {
      return site -> Series.of();
    }
    return switch (spec.type()) {
      case CLIP, SATURATE -> new ClipRecipe(spec);
      case MULTIBAND -> new MultibandRecipe(settings);
      case OVERDRIVE -> new OverdriveRecipe(settings);
      case CRUSH -> site -> new Crush(settings.number("bits"), settings.number("mix"));
      case HOLD ->
          site ->
              new Hold(holdRatio(settings, site.layout()), settings.number("mix"), site.layout());
      case GAIN -> site -> new Gain(settings.number("level"));
      case DC -> site -> new DcBlocker(site.layout());
    };
  }

  private static double holdRatio(Settings settings, Layout layout) {
    if (settings.has("ratio")) {
      return settings.number("ratio");
    }
    if (settings.number("rate") > layout.sampleRate()) {
      throw new SettingException(
          "hold rate="
              + settings.text("rate")
              + " is above the sample rate; use at most "
              + layout.sampleRate()
              + "Hz");
    }
    return layout.sampleRate() / settings.number("rate");
  }
}
