package clipit.io.meta;

import java.math.BigInteger;

/**
 * Where the frames of an input lie in its output.
 *
 * @param up frames come out for every {@code down} that go in: the ratio of the rates, or of a
 *     loop's lengths
 * @param offset the frames that come before the file in a gapless stream
 * @param cut the frames at the new rate that are cut from the start; negative if some are added
 * @param frames the length of the output if its ends have changed; otherwise -1
 * @param uncut the length that it would have had without that; otherwise -1
 */
public record Timebase(
    int oldRate, int newRate, long up, long down, long offset, long cut, long frames, long uncut) {
  public Timebase(int oldRate, int newRate, long up, long down, long offset) {
    this(oldRate, newRate, up, down, offset, 0, -1, -1);
  }

  public static Timebase of(int oldRate, int newRate) {
    return new Timebase(oldRate, newRate, newRate, oldRate, 0);
  }

  public Timebase cutTo(long start, long length, long before) {
    return new Timebase(oldRate, newRate, up, down, offset, start, length, before);
  }

  public boolean isCut() {
    return frames >= 0;
  }

  public boolean changesRate() {
    return oldRate != newRate;
  }

  public boolean moves() {
    return changesRate() || isCut();
  }

  /** Returns the output's frame for one of the input. One that is cut off goes to that end. */
  public long position(long frame) {
    if (frame == Long.MAX_VALUE) {
      return frame;
    }
    long moved = inStream(frame) - inStream(0);
    return isCut() ? Math.max(0, Math.min(frames, moved - cut)) : moved;
  }

  /** Returns the same for a time in seconds, which a new rate leaves as it is. */
  public double time(double seconds) {
    return isCut() ? (double) position(Math.round(seconds * oldRate)) / newRate : seconds;
  }

  /** Returns the output's length for the input's, or -1 if neither is known. */
  public long outputLength(long inputLength) {
    return isCut() || inputLength < 0 ? frames : position(inputLength);
  }

  /** Returns a frame's place in a gapless stream, at the new rate and before any cut. */
  public long inStream(long frame) {
    return scaled(offset + frame, up, down);
  }

  /** Returns the length of what is left of a stretch. */
  public long length(long start, long length) {
    return isCut() ? position(start + length) - position(start) : scaled(length, up, down);
  }

  /** Converts frames that stand for a time of day, which no detuning may shift. */
  public long clock(long frame) {
    return scaled(frame, newRate, oldRate);
  }

  /** Converts the time of day at which the file starts, in frames at a rate. */
  public long startTime(long frame, long rate) {
    return Math.max(0, frame + scaled(cut, rate, newRate));
  }

  /** Works as {@link #startTime(long, long)} does, from the old rate to the new one. */
  public long startTime(long frame) {
    return startTime(clock(frame), newRate);
  }

  /** Whether what is added at the start would put that time of day before midnight. */
  public boolean startsTooEarly(long frame) {
    return clock(frame) + cut < 0;
  }

  public Loop move(Loop loop) {
    return new Loop(position(loop.start()), position(loop.end()), loop.direction(), loop.count());
  }

  public Marker move(Marker marker) {
    long start = marker.position();
    return new Marker(position(start), length(start, marker.length()), marker.label());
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
