package clipit.level;

/**
 * What the search for a gain came to.
 *
 * @param level the loudness that the programme is to have: the goal, or the nearest to it that is
 *     in reach. It is NaN unless the gain sets the loudness.
 * @param reached whether that is the goal
 * @param roomDb how much more gain is allowed
 */
public record Decision(Gains gains, double level, boolean reached, double roomDb) {
  static Decision of(Gains gains) {
    return new Decision(gains, Double.NaN, true, 0);
  }
}
