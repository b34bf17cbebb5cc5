package clipit.io.meta;

/**
 * A stretch that a sampler repeats.
 *
 * @param end the first frame after it
 * @param count how often it is played; 0 for ever
 */
public record Loop(long start, long end, Direction direction, int count) {
  /** Which way it is played. */
  public enum Direction {
    FORWARD,
    ALTERNATING,
    BACKWARD
  }

  public static Loop forward(long start, long end) {
    return new Loop(start, end, Direction.FORWARD, 0);
  }
}
