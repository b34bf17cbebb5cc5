package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.curve.Curve;
import clipit.curve.Curves;
import clipit.dsp.filter.OnePole;
import clipit.dsp.oversampling.Oversampler;
import clipit.key.Settings;
import clipit.stage.BiasedCurve;
import clipit.stage.DrivenCurve;
import clipit.stage.Multiband;
import java.util.function.DoubleUnaryOperator;

/** The recipe of multiband. Each band's curve has the defaults of its own keys. */
final class MultibandRecipe implements StageRecipe {
  private final Settings settings;
  private final BiasedCurve low;
  private final BiasedCurve high;
  private final boolean asymmetric;

  MultibandRecipe(Settings settings) {
    this.settings = settings;
    Curve lowCurve = Curves.named(settings.text("low-type")).byDefault();
    Curve highCurve = Curves.named(settings.text("high-type")).byDefault();
    low = new BiasedCurve(lowCurve, 0, false);
    high = new BiasedCurve(highCurve, 0, false);
    asymmetric = !lowCurve.isOdd() || !highCurve.isOdd();
  }

  private DrivenCurve.Parameters gains(String drive) {
    return new DrivenCurve.Parameters(
        settings.number(drive), 1, settings.number("output"), settings.number("mix"));
  }

  @Override
  public boolean bendsAtZero() {
    return low.bendsAtZero() || high.bendsAtZero();
  }

  @Override
  public double quietGain() {
    return Math.max(gains("low-drive").quietGain(low), gains("high-drive").quietGain(high));
  }

  @Override
  public int lookAhead(StageSite site) {
    return SharedSettings.lookAhead(settings, site);
  }

  @Override
  public double settlingSeconds() {
    return Math.max(
        OnePole.settlingSeconds(settings.number("crossover")),
        SharedSettings.dcSettlingSeconds(settings, asymmetric));
  }

  @Override
  public Processor create(StageSite site) {
    Layout layout = site.layout();
    Oversampler oversampler = SharedSettings.oversampler(settings, site, 0);
    DrivenCurve lowBand = site.drive(low, oversampler, gains("low-drive"));
    DrivenCurve highBand = site.drive(high, oversampler, gains("high-drive"));
    Processor bands = new Multiband(settings.number("crossover"), lowBand, highBand, layout);
    return SharedSettings.withDc(bands, settings, asymmetric, layout);
  }

  /** That of whichever band is reduced more. */
  @Override
  public DoubleUnaryOperator reduction(StageSite site) {
    OnePole crossover = new OnePole(settings.number("crossover"), site.layout().sampleRate());
    DrivenCurve lowBand = site.drive(low, null, gains("low-drive"));
    DrivenCurve highBand = site.drive(high, null, gains("high-drive"));
    return sample -> {
      double bass = crossover.next(sample);
      return Math.max(lowBand.reduction(bass), highBand.reduction(sample - bass));
    };
  }
}
