package clipit.level;

import clipit.dsp.Levels;
import clipit.notice.Warnings;
import java.io.IOException;

/** The gain after the chain that puts the peak at a level. */
final class PeakGain {
  /** More than a product of floats is rounded by, so that a ceiling at that level stays idle. */
  private static final double ROUNDING_DB = 1.5e-6;

  private PeakGain() {}

  static Gains find(PeakGoal goal, Gains gains, Programme programme, Warnings warnings)
      throws IOException {
    double peakDb =
        Levels.toDecibels(
            Measurements.peak(
                programme, goal.truePeak(), (file, meter) -> file.playChain(gains, meter)));
    if (peakDb < LevelGoals.SILENT_DB) {
      warnings.add("it is silent, so it has no peak to set; no gain was applied");
      return gains;
    }
    return gains.withNormalize(
        goal.decibels() == peakDb ? 0 : goal.decibels() - peakDb - ROUNDING_DB);
  }
}
