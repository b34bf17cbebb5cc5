package clipit.level;

import org.jspecify.annotations.Nullable;

/**
 * What the search for a gain came to.
 *
 * @param level the loudness that the programme is to have: the goal, or the nearest to it that is
 *     in reach. It is null unless the gain sets the loudness.
 * @param reached whether that is the goal
 * @param roomDb how much more gain is allowed
 */
public record Decision(Gains gains, @Nullable Double level, boolean reached, double roomDb) {
  public static Decision of(Gains gains) {
    return new Decision(gains, null, true, 0);
  }

  public Decision at(@Nullable Double other) {
    return new Decision(gains, other, reached, roomDb);
  }

  Decision cappedIf(boolean capped) {
    return new Decision(gains.cappedIf(capped, Gains.Cap.GAIN), level, reached, roomDb);
  }
}
