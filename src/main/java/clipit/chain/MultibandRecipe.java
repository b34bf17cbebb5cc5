package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.curve.Curve;
import clipit.curve.CurveType;
import clipit.curve.Curves;
import clipit.dsp.OnePole;
import clipit.key.Settings;
import clipit.stage.Multiband;
import clipit.stage.Transfer;
import clipit.stage.Waveshaper;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The recipe of multiband. Each band's curve has the defaults of its own keys. */
final class MultibandRecipe implements StageRecipe {
  private final Settings settings;
  private final Transfer low;
  private final Transfer high;
  private final boolean asymmetric;

  MultibandRecipe(Settings settings) {
    this.settings = settings;
    Curve lowCurve = curve(settings.text("low-type"));
    Curve highCurve = curve(settings.text("high-type"));
    low = new Transfer(lowCurve, 0, false);
    high = new Transfer(highCurve, 0, false);
    asymmetric = !lowCurve.isOdd() || !highCurve.isOdd();
  }

  private static Curve curve(String name) {
    CurveType type = Curves.named(name);
    return type.curve(new Settings(type.keys(), Map.of()));
  }

  private Waveshaper band(Transfer transfer, String drive, Layout layout) {
    return new Waveshaper(
        transfer,
        SharedSettings.oversampler(settings, layout),
        new Waveshaper.Gains(
            settings.number(drive), 1, settings.number("output"), settings.number("mix")));
  }

  @Override
  public Processor create(Layout layout) {
    Processor bands =
        new Multiband(
            settings.number("crossover"),
            band(low, "low-drive", layout),
            band(high, "high-drive", layout),
            layout);
    return SharedSettings.withDc(bands, settings, asymmetric, layout);
  }

  /** That of whichever band is reduced more. */
  @Override
  public DoubleUnaryOperator reduction(Layout layout) {
    OnePole crossover = new OnePole(settings.number("crossover"), layout.sampleRate());
    Waveshaper lowBand = band(low, "low-drive", layout);
    Waveshaper highBand = band(high, "high-drive", layout);
    return sample -> {
      double bass = crossover.next(sample);
      return Math.max(lowBand.reduction(bass), highBand.reduction(sample - bass));
    };
  }
}
