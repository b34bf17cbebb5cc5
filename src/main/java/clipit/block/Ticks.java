package clipit.block;

/** Hundredths of a second at a sample rate, counted from 0. Each is a whole number of frames. */
public record Ticks(int sampleRate) {
  public static final int PER_SECOND = 100;

  /** Returns a tick's first frame. */
  public long start(long tick) {
    return Math.floorDiv(tick * sampleRate, PER_SECOND);
  }

  /** Returns the tick that a frame is in. */
  public int of(long frame) {
    return (int) Math.floorDiv((frame + 1) * PER_SECOND - 1, sampleRate);
  }
}
