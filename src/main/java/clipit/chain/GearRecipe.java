package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.block.SideBySide;
import clipit.gear.Capture;
import clipit.gear.CaptureStage;
import clipit.gear.Convolver;
import clipit.gear.ImpulseResponse;
import clipit.key.SettingException;
import clipit.key.Settings;

/** The recipe of capture and impulse. */
record GearRecipe(Settings settings, Object gear) implements StageRecipe {
  @Override
  public Processor create(StageSite site) {
    if (site.use().purpose() == ChainUse.Purpose.LIVE) {
      throw new SettingException(
          "a capture or an impulse response works on long blocks, so it cannot run live");
    }
    Processor wet =
        gear instanceof ImpulseResponse response
            ? convolver(response, site.layout())
            : player(site);
    double mix = settings.number("mix");
    return mix == 1 ? wet : SideBySide.blend(Series.of(), wet, site.layout().channels(), mix);
  }

  private Processor player(StageSite site) {
    int factor =
        site.use().purpose() == ChainUse.Purpose.ROUGH
            ? 1
            : Integer.parseInt(settings.text("oversample"));
    site.tally().setFixed(factor);
    double scale = site.use().scale();
    double drive = settings.number("drive") * scale;
    double output = settings.number("output") / scale;
    return new CaptureStage((Capture) gear, factor, drive, output, site.layout());
  }

  private Processor convolver(ImpulseResponse response, Layout layout) {
    if (response.channels() != 1 && response.channels() != layout.channels()) {
      throw SettingException.naming(
          "the impulse response has %s channels and the audio %s; use a mono one, or {}"
              .formatted(response.channels(), layout.channels()),
          "channels");
    }
    Convolver convolver = response.at(layout.sampleRate());
    return convolver.start(
        layout.channels(),
        settings.is("output", "auto") ? 1 / convolver.highest() : settings.number("output"));
  }

  @Override
  public int lookAhead(StageSite site) {
    return gear instanceof ImpulseResponse response
        ? response.at(site.layout().sampleRate()).lookAhead()
        : player(site).latency();
  }

  @Override
  public double settlingSeconds() {
    return gear instanceof ImpulseResponse response
        ? response.seconds() + 0.05
        : CaptureStage.settlingSeconds((Capture) gear);
  }
}
