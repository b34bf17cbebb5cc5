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
import java.util.function.Function;

/** A stage with its tables built, from which each stream gets a processor of its own. Immutable. */
public interface StageRecipe {
  Processor create(StageSite site);

  /** For one channel: a function from each input sample to the factor it is turned down by. */
  default DoubleUnaryOperator reduction(StageSite site) {
    return sample -> 1;
  }

  /** The most that it makes of a quiet sample, as a factor. */
  default double quietGain() {
    return 1;
  }

  /** Whether a sample leaves a trace in its neighbours. */
  default boolean filters() {
    return false;
  }

  /** A stage without a curve. */
  record Linear(Function<StageSite, Processor> maker, double quietGain, boolean filters)
      implements StageRecipe {
    @Override
    public Processor create(StageSite site) {
      return maker.apply(site);
    }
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
      case CRUSH ->
          site -> new Crush(settings.number("bits"), settings.number("mix"), site.use().scale());
      case HOLD ->
          site ->
              new Hold(holdRatio(settings, site.layout()), settings.number("mix"), site.layout());
      case GAIN ->
          new Linear(site -> new Gain(settings.number("level")), settings.number("level"), false);
      case DC -> new Linear(site -> new DcBlocker(site.layout()), 1, true);
      case NONE -> site -> Series.of();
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
