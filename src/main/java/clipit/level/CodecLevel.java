package clipit.level;

import clipit.stage.Attenuation;

/**
 * The gain between the ceiling and a codec: one figure, less what is turned down where it
 * overshoots.
 *
 * @param keepsSeams whether nothing is turned down at the very ends, where a neighbour could not
 *     follow
 */
public record CodecLevel(double makeUpDb, Attenuation attenuation, boolean keepsSeams) {
  public static final CodecLevel UNITY = new CodecLevel(0, Attenuation.NONE, true);
}
