package clipit.io.meta;

import java.math.BigInteger;

/**
 * Where the frames of an input lie in its output.
 *
 * @param up frames come out for every {@code down} that go in: the ratio of the rates, or of a
 *     loop's lengths
 * @param offset the frames that come before the file in a gapless stream
 */
public record Timebase(int oldRate, int newRate, long up, long down, long offset) {
  public static Timebase of(int oldRate, int newRate) {
    return new Timebase(oldRate, newRate, newRate, oldRate, 0);
  }

  public boolean moves() {
    return oldRate != newRate;
  }

  /** Returns the output's frame for one of the input, or the output's length for the input's. */
  public long position(long frame) {
    return frame == Long.MAX_VALUE ? frame : inStream(frame) - inStream(0);
  }

  /** Returns the same, counted from the start of a gapless stream. */
  public long inStream(long frame) {
    return scaled(offset + frame, up, down);
  }

  public long length(long frames) {
    return scaled(frames, up, down);
  }

  /** Converts frames that stand for a time of day, which no detuning may shift. */
  public long clock(long frames) {
    return scaled(frames, newRate, oldRate);
  }

  public Loop move(Loop loop) {
    return new Loop(position(loop.start()), position(loop.end()), loop.direction(), loop.count());
  }

  public Marker move(Marker marker) {
    return new Marker(position(marker.position()), length(marker.length()), marker.label());
  }

  /** Rounds halves up, also below zero, and does not overflow. */
  private static long scaled(long frames, long up, long down) {
    if (up == down) {
      return frames;
    }
    BigInteger part =
        BigInteger.valueOf(2 * Math.floorMod(frames, down))
            .multiply(BigInteger.valueOf(up))
            .add(BigInteger.valueOf(down));
    return Math.floorDiv(frames, down) * up + part.divide(BigInteger.valueOf(2 * down)).longValue();
  }
}
