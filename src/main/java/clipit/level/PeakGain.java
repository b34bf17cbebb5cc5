package clipit.level;

import clipit.dsp.Levels;
import clipit.notice.Warnings;
import java.io.IOException;

/** The gain after the chain that puts the peak at a level. */
final class PeakGain {
  /** More than a product of floats is rounded by, so that a ceiling at that level stays idle. */
  private static final double ROUNDING_DB = 1.5e-6;

  private PeakGain() {}

  static Decision find(
      PeakGoal goal, Gains gains, double mostDb, Programme programme, Warnings warnings)
      throws IOException {
    double peakDb =
        Levels.toDecibels(
            Measurements.peak(
                programme, goal.truePeak(), (file, meter) -> file.playChain(gains, meter)));
    if (peakDb < LevelGoals.SILENT_DB) {
      warnings.add("it is silent, so it has no peak to set; no gain was applied");
      return Decision.of(gains);
    }
    double gainDb = goal.decibels() == peakDb ? 0 : goal.decibels() - peakDb - ROUNDING_DB;
    Gains found = gains.with(Gains.Use.PEAK, Math.min(mostDb, gainDb)).cappedIf(gainDb >= mostDb);
    return new Decision(found, Double.NaN, !found.capped(), mostDb - found.decibels());
  }
}
