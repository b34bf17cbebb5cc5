package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.curve.Curve;
import clipit.curve.Curves;
import clipit.key.SettingException;
import clipit.key.Settings;
import clipit.stage.BiasedCurve;
import clipit.stage.ClipStage;
import clipit.stage.DrivenCurve;
import clipit.stage.MidSide;
import clipit.stage.Tilt;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The recipe of clip and saturate. */
public final class ClipRecipe implements StageRecipe {
  private final StageSpec spec;
  private final DrivenCurve.Parameters gains;
  private final BiasedCurve biased;
  private final boolean callsForDc;

  public ClipRecipe(StageSpec spec) {
    this(spec, null);
  }

  private ClipRecipe(StageSpec spec, @Nullable ClipRecipe sameCurve) {
    this.spec = spec;
    Settings settings = spec.settings();
    double drive = settings.number("drive");
    double output =
        settings.is("output", "auto")
            ? 1 / Math.max(1 + 0.3 * (drive - 1), 0.5)
            : settings.number("output");
    gains =
        new DrivenCurve.Parameters(
            drive, settings.number("threshold"), output, settings.number("mix"));
    if (sameCurve != null && sameCurve.gains.isUnity() == gains.isUnity()) {
      biased = sameCurve.biased;
      callsForDc = sameCurve.callsForDc;
      return;
    }
    boolean saturate = spec.type() == StageType.SATURATE;
    Curve curve = Curves.named(settings.text(saturate ? "mode" : "type")).curve(settings);
    if (!settings.is("lut", "off")) {
      curve = curve.tabulated((int) settings.number("lut"));
    }
    biased = new BiasedCurve(curve, settings.number("bias"), gains.isUnity());
    callsForDc = saturate || !curve.isOdd() || settings.number("bias") != 0;
  }

  /** This recipe with one value changed; the table is kept if only a gain is. */
  public ClipRecipe with(String key, String value) {
    boolean isGain =
        switch (key) {
          case "drive", "threshold", "output", "mix" -> true;
          default -> false;
        };
    return new ClipRecipe(spec.with(key, value), isGain ? this : null);
  }

  public Settings settings() {
    return spec.settings();
  }

  public DrivenCurve driven(StageSite site) {
    return site.drive(
        biased, SharedSettings.oversampler(settings(), site, Math.abs(emphasis())), gains);
  }

  /** The whole stage around the given processor, which does its waveshaping. */
  public Processor around(Processor shaper, Layout layout) {
    List<Processor> steps = transforms(layout, false);
    steps.add(SharedSettings.withDc(shaper, settings(), callsForDc, layout));
    steps.addAll(transforms(layout, true));
    return new Series(steps);
  }

  private double emphasis() {
    return settings().number("emphasis");
  }

  /** Returns the change to mid and side and the tilt, or their inverses. The two commute. */
  private List<Processor> transforms(Layout layout, boolean inverse) {
    List<Processor> steps = new ArrayList<>();
    if (settings().is("stereo", "mid-side") && layout.channels() > 1) {
      if (layout.channels() > 2) {
        throw new SettingException(
            "stereo=mid-side is for mono or stereo, not "
                + layout.channels()
                + " channels; leave it out");
      }
      steps.add(new MidSide(settings().number("side-drive"), inverse));
    }
    if (emphasis() != 0) {
      steps.add(new Tilt(emphasis(), settings().number("pivot"), inverse, layout));
    }
    return steps;
  }

  @Override
  public @Nullable Processor beforeCurve(Layout layout) {
    List<Processor> steps = transforms(layout, false);
    return steps.isEmpty() ? null : new Series(steps);
  }

  @Override
  public Processor create(StageSite site) {
    return around(new ClipStage(driven(site), site.layout()), site.layout());
  }

  @Override
  public DoubleUnaryOperator reduction(StageSite site) {
    return site.drive(biased, null, gains)::reduction;
  }

  @Override
  public boolean bendsAtZero() {
    return biased.bendsAtZero();
  }

  @Override
  public double quietGain() {
    return gains.quietGain(biased);
  }

  @Override
  public int lookAhead(StageSite site) {
    return SharedSettings.lookAhead(settings(), site);
  }

  @Override
  public double settlingSeconds() {
    return Math.max(
        SharedSettings.dcSettlingSeconds(settings(), callsForDc),
        emphasis() == 0 ? 0 : Tilt.settlingSeconds(emphasis(), settings().number("pivot")));
  }
}
