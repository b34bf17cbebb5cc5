package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.key.SettingException;
import clipit.key.Settings;
import clipit.stage.Biquad;
import clipit.stage.Crush;
import clipit.stage.DcBlocker;
import clipit.stage.Gain;
import clipit.stage.Hold;
import clipit.stage.OffsetRemover;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A stage with its tables built, from which each stream gets a processor of its own. Immutable. */
public interface StageRecipe {
  Processor create(StageSite site);

  /** Returns how many frames after a frame, and as many before it, its filters read. */
  int lookAhead(StageSite site);

  /** Returns how long its feedback filters ring; 0 if it has none. */
  double settlingSeconds();

  /**
   * Returns, for one channel, a function from each input sample to the factor it is turned down by.
   */
  default DoubleUnaryOperator reduction(StageSite site) {
    return sample -> 1;
  }

  /** Returns what it does to the channels before {@link #reduction} applies; null for nothing. */
  default @Nullable Processor beforeCurve(Layout layout) {
    return null;
  }

  /** The most that it makes of a quiet sample, as a factor. */
  default double quietGain() {
    return 1;
  }

  /** Whether a curve has a corner at zero, so that it distorts however quiet the sound is. */
  default boolean bendsAtZero() {
    return false;
  }

  /** A stage without a curve. */
  record Plain(Function<StageSite, Processor> maker, double quietGain, double settlingSeconds)
      implements StageRecipe {
    /** Returns one that neither rings nor changes quiet sound. */
    static Plain of(Function<StageSite, Processor> maker) {
      return new Plain(maker, 1, 0);
    }

    @Override
    public int lookAhead(StageSite site) {
      return 0;
    }

    @Override
    public Processor create(StageSite site) {
      return maker.apply(site);
    }
  }

  static StageRecipe of(StageSpec spec) {
    Settings settings = spec.settings();
    double mix = settings.has("mix") ? settings.number("mix") : 1;
    return switch (mix == 0 ? StageType.NONE : spec.type()) {
      case CLIP, SATURATE -> new ClipRecipe(spec);
      case PERCEPTUAL -> new PerceptualRecipe(settings);
      case MULTIBAND -> new MultibandRecipe(settings);
      case OVERDRIVE -> new OverdriveRecipe(settings);
      case FILTER -> filter(settings);
      case CAPTURE, IMPULSE ->
          new GearRecipe(settings, Objects.requireNonNull(spec.file).content());
      case CRUSH -> Plain.of(site -> new Crush(settings.number("bits"), mix, site.use().scale()));
      case HOLD ->
          Plain.of(site -> new Hold(holdRatio(settings, site.layout()), mix, site.layout()));
      case GAIN ->
          new Plain(site -> new Gain(settings.number("level")), settings.number("level"), 0);
      case DC ->
          new Plain(
              site ->
                  site.use().purpose() == ChainUse.Purpose.LIVE
                      ? new DcBlocker(site.layout())
                      : new OffsetRemover(site.layout()),
              1,
              DcBlocker.SETTLING_SECONDS);
      case NONE -> Plain.of(site -> Series.of());
    };
  }

  /** How long it rings hardly depends on the rate. */
  private static StageRecipe filter(Settings settings) {
    double gain = settings.has("level") ? settings.number("level") : 1;
    String kind = settings.text("kind");
    double hertz = settings.number("frequency");
    IntFunction<Biquad.Coefficients> atRate =
        rate -> Biquad.Coefficients.of(kind, hertz, settings.number("q"), gain, rate);
    return new Plain(
        site -> new Biquad(atRate.apply(site.layout().sampleRate()), site.layout().channels()),
        Math.max(1, gain),
        atRate.apply(44_100).settlingFrames() / 44_100);
  }

  private static double holdRatio(Settings settings, Layout layout) {
    if (settings.has("ratio")) {
      return settings.number("ratio");
    }
    if (settings.number("rate") > layout.sampleRate()) {
      throw new SettingException(
          "hold rate=%s is above the sample rate; use at most %sHz"
              .formatted(settings.text("rate"), layout.sampleRate()));
    }
    return layout.sampleRate() / settings.number("rate");
  }
}
