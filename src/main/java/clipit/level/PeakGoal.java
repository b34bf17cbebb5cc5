package clipit.level;

import clipit.key.Domain;
import clipit.key.Spelling;
import clipit.key.Unit;

/** Where the highest sample, or the highest point between samples, should be. */
public record PeakGoal(double decibels, boolean truePeak) {
  public static final PeakGoal FULL_SCALE = new PeakGoal(0, false);

  private static final Domain LEVELS = Domain.range(Unit.DECIBELS, -60, 0);

  /** Reads a level such as -1 or -1dBTP. */
  public static PeakGoal parse(String name, String text) {
    return new PeakGoal(LEVELS.parse(name, text).number(), Spelling.normalise(text).endsWith("tp"));
  }

  @Override
  public String toString() {
    return Spelling.plain(decibels) + (truePeak ? " dBTP" : " dBFS");
  }
}
