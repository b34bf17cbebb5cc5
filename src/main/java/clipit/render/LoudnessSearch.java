package clipit.render;

import java.io.IOException;

/**
 * Finds the gain that gives a loudness. The ceiling takes back part of any gain, by an amount that
 * only a trial can tell, so this goes by the secant method.
 */
final class LoudnessSearch {
  private static final double CLOSE_ENOUGH_LU = 0.02;
  private static final int MOST_TRIALS = 10;

  /** How much harder than by plain arithmetic the ceiling may be driven. */
  private static final double MOST_EXTRA_DB = 24;

  /** A slope in LU per dB below which more gain only flattens the sound. */
  private static final double FLAT = 0.02;

  /** Measures the output that a gain would give. */
  interface Trial {
    double loudnessAt(double gainDb) throws IOException;
  }

  private LoudnessSearch() {}

  /** The gain that came closest to the goal. */
  static double gainFor(double goal, double loudnessNow, Trial trial) throws IOException {
    double gain = goal - loudnessNow;
    double highest = gain + MOST_EXTRA_DB;
    double miss = goal - trial.loudnessAt(gain);
    double bestGain = gain;
    double bestMiss = Math.abs(miss);
    double slope = 1;
    for (int trials = 1;
        trials < MOST_TRIALS && Double.isFinite(miss) && bestMiss > CLOSE_ENOUGH_LU;
        trials++) {
      double next = Math.min(highest, gain + miss / slope);
      if (next == gain) {
        break;
      }
      double nextMiss = goal - trial.loudnessAt(next);
      slope = (miss - nextMiss) / (next - gain);
      if (!(slope > FLAT)) {
        break;
      }
      gain = next;
      miss = nextMiss;
      if (Math.abs(miss) < bestMiss) {
        bestGain = gain;
        bestMiss = Math.abs(miss);
      }
    }
    return bestGain;
  }
}
