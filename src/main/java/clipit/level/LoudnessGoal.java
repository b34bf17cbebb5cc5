package clipit.level;

import clipit.key.Domain;
import clipit.key.Spelling;
import clipit.key.Unit;

/**
 * The loudness that the output should have.
 *
 * @param lufs NaN to match the input
 */
public record LoudnessGoal(double lufs) {
  private static final Domain VALUES = Domain.range(Unit.LOUDNESS, -70, 0).or("match");

  /** Reads a loudness such as -14, or match. */
  public static LoudnessGoal parse(String name, String text) {
    return new LoudnessGoal(VALUES.parse(name, text).number());
  }

  boolean matchesInput() {
    return Double.isNaN(lufs);
  }

  @Override
  public String toString() {
    return matchesInput() ? "match" : Spelling.plain(lufs) + " LUFS";
  }
}
