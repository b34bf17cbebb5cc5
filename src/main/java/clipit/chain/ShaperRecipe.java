package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.curve.Curve;
import clipit.curve.Curves;
import clipit.key.Settings;
import clipit.stage.Shaper;
import clipit.stage.Transfer;
import clipit.stage.Waveshaper;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The recipe of clip and saturate. */
public final class ShaperRecipe implements StageRecipe {
  private final StageSpec spec;
  private final Waveshaper.Gains gains;
  private final Transfer transfer;
  private final boolean callsForDc;

  public ShaperRecipe(StageSpec spec) {
    this(spec, null);
  }

  private ShaperRecipe(StageSpec spec, @Nullable ShaperRecipe sameCurve) {
    this.spec = spec;
    Settings settings = spec.settings();
    double drive = settings.number("drive");
    double output =
        settings.is("output", "auto")
            ? 1 / Math.max(1 + 0.3 * (drive - 1), 0.5)
            : settings.number("output");
    gains =
        new Waveshaper.Gains(drive, settings.number("threshold"), output, settings.number("mix"));
    if (sameCurve != null && sameCurve.gains.isUnity() == gains.isUnity()) {
      transfer = sameCurve.transfer;
      callsForDc = sameCurve.callsForDc;
      return;
    }
    boolean saturate = spec.type() == StageType.SATURATE;
    Curve curve = Curves.named(settings.text(saturate ? "mode" : "type")).curve(settings);
    if (!settings.is("lut", "off")) {
      curve = curve.tabulated((int) settings.number("lut"));
    }
    transfer = new Transfer(curve, settings.number("bias"), gains.isUnity());
    callsForDc = saturate || !curve.isOdd() || settings.number("bias") != 0;
  }

  /** This recipe with one value changed; the table is kept if only a gain is. */
  public ShaperRecipe with(String key, String value) {
    boolean isGain =
        switch (key) {
          case "drive", "threshold", "output", "mix" -> true;
          default -> false;
        };
    return new ShaperRecipe(spec.with(key, value), isGain ? this : null);
  }

  public Settings settings() {
    return spec.settings();
  }

  public Waveshaper waveshaper(Layout layout) {
    return new Waveshaper(transfer, SharedSettings.oversampler(settings(), layout), gains);
  }

  /** The whole stage around the given processor, which does its waveshaping. */
  public Processor around(Processor shaper, Layout layout) {
    return SharedSettings.withDc(shaper, settings(), callsForDc, layout);
  }

  @Override
  public Processor create(Layout layout) {
    return around(new Shaper(waveshaper(layout), layout), layout);
  }

  @Override
  public DoubleUnaryOperator reduction(Layout layout) {
    return waveshaper(layout)::reduction;
  }
}
