package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.dsp.oversampling.AdaptiveOversampler;
import clipit.dsp.oversampling.FixedOversampler;
import clipit.dsp.oversampling.Oversampler;
import clipit.key.Settings;
import clipit.stage.DcBlocker;
import org.jspecify.annotations.Nullable;

/** What the keys of oversampling, and {@code dc}, mean in every stage that takes them. */
final class SharedSettings {
  private static final int LIVE_RATE = 352_800;
  private static final int HIGHEST_LIVE_FACTOR = 16;

  private SharedSettings() {}

  static boolean isOversampled(Settings settings) {
    return settings.has("oversample")
        && !settings.is("oversample", "1")
        && settings.number("mix") > 0;
  }

  /**
   * Null if the curve is applied to each sample as it is.
   *
   * @param headroomDb by how much what follows the curve in the stage may lower the signal against
   *     its error
   */
  static @Nullable Oversampler oversampler(Settings settings, StageSite site, double headroomDb) {
    ChainUse.Purpose purpose = site.use().purpose();
    if (purpose == ChainUse.Purpose.ROUGH || purpose == ChainUse.Purpose.TANGENT) {
      return null;
    }
    boolean adaa = settings.is("adaa", "on");
    boolean automatic = settings.is("oversample", "auto");
    if (automatic && purpose != ChainUse.Purpose.LIVE) {
      site.tally().setWanted(settings.number("accuracy"));
      return new AdaptiveOversampler(
          settings.number("accuracy") - headroomDb, adaa, site.band(), site.tally());
    }
    int factor = automatic ? 2 : Integer.parseInt(settings.text("oversample"));
    while (automatic
        && factor < HIGHEST_LIVE_FACTOR
        && factor * site.layout().sampleRate() < LIVE_RATE) {
      factor *= 2;
    }
    site.tally().setFixed(factor);
    return factor == 1 && !adaa ? null : new FixedOversampler(factor, adaa, site.band());
  }

  static int lookAhead(Settings settings, StageSite site) {
    Oversampler oversampler = oversampler(settings, site, 0);
    return oversampler == null ? 0 : oversampler.reach();
  }

  /** The stage followed by the DC blocker, if that is on, or is automatic and called for. */
  static Processor withDc(Processor stage, Settings settings, boolean calledFor, Layout layout) {
    return blocksDc(settings, calledFor) ? Series.of(stage, new DcBlocker(layout)) : stage;
  }

  static double dcSettlingSeconds(Settings settings, boolean calledFor) {
    return blocksDc(settings, calledFor) ? DcBlocker.SETTLING_SECONDS : 0;
  }

  private static boolean blocksDc(Settings settings, boolean calledFor) {
    return settings.is("dc", "auto") ? calledFor : settings.is("dc", "on");
  }
}
