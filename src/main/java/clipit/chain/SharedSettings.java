package clipit.chain;

import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.dsp.Oversampler;
import clipit.key.Settings;
import clipit.stage.DcBlocker;

/** What {@code oversample}, {@code adaa} and {@code dc} mean, in every stage that takes them. */
final class SharedSettings {
  private static final int AUTO_RATE = 176_400;
  private static final int HIGHEST_AUTO_FACTOR = 16;

  private SharedSettings() {}

  static Oversampler oversampler(Settings settings, Layout layout) {
    int factor = 2;
    if (settings.is("oversample", "auto")) {
      while (factor < HIGHEST_AUTO_FACTOR && factor * layout.sampleRate() < AUTO_RATE) {
        factor *= 2;
      }
    } else {
      factor = Integer.parseInt(settings.text("oversample"));
    }
    return Oversampler.of(factor, settings.is("adaa", "on"));
  }

  /** The stage followed by the DC blocker, if that is on, or is automatic and called for. */
  static Processor withDc(Processor stage, Settings settings, boolean calledFor, Layout layout) {
    boolean on = settings.is("dc", "auto") ? calledFor : settings.is("dc", "on");
    return on ? Series.of(stage, new DcBlocker(layout)) : stage;
  }
}
