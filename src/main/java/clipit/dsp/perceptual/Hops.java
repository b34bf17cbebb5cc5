package clipit.dsp.perceptual;

import clipit.dsp.Lanes;

/**
 * How a stream is cut up at one sample rate: into hops of about 11 ms, and into segments that are
 * solved apart.
 */
public record Hops(int sampleRate, int hop, int columns) {
  /** The filters reach less far than this. */
  static final int SHORTEST_HOP = 32;

  /** A segment is solved with so many hops on each side, and fades into the next over so many. */
  private static final int MARGIN = 3;

  private static final int FADE = 2;

  public static Hops at(int sampleRate) {
    int hop = Math.max(SHORTEST_HOP, Integer.highestOneBit((int) (sampleRate * 0.015)));
    return new Hops(sampleRate, hop, Math.max(32, Math.min(128, (1 << 16) / hop)));
  }

  public int margin() {
    return MARGIN * hop;
  }

  public int fade() {
    return FADE * hop;
  }

  /** Returns the frames from the start of one segment to that of the next. */
  public int stride() {
    return length() - 2 * margin() - fade();
  }

  /** Returns the frames that are solved together. */
  public int length() {
    return columns * hop;
  }

  int width() {
    return Lanes.endOf(columns);
  }
}
