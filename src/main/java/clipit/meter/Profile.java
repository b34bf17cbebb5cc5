package clipit.meter;

import clipit.block.Ticks;
import clipit.dsp.Levels;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The level of a stream in each hundredth of a second, and how noisy its pauses are by that.
 *
 * @param varying each tick's power without its offset, in the channel where that is highest
 * @param whole each tick's power over all channels
 */
public record Profile(Ticks grid, long frames, TickValues varying, TickValues whole) {
  /** Codecs decode silence as an offset, or as noise of up to −118 dBFS. */
  private static final double SILENCE = power(Scene.SILENT / 100.0);

  /** A codec smears a sound into the silence beside it for up to so many ticks. */
  private static final int SMEAR = 6;

  /** A noise floor is measured over 0.4 s. */
  private static final int FLOOR_TICKS = 40;

  /** The first half of a steady window is this close to its mean, so the halves within 2 dB. */
  private static final double STEADY = 0.23;

  private static final int SHORTEST_FADE = 12;
  private static final double FADE_RISE_DB = 1.5;

  /** From a first frame up to the one after the last. */
  public record Span(long start, long end) {
    public long length() {
      return end - start;
    }

    public Span with(@Nullable Span other) {
      return other == null
          ? this
          : new Span(Math.min(start, other.start), Math.max(end, other.end));
    }
  }

  private static double power(double decibels) {
    return Levels.toFactor(2 * decibels);
  }

  /** The last may only have begun. */
  public int ticks() {
    return grid.of(frames - 1) + 1;
  }

  Span span(int first, int end) {
    return new Span(grid.start(first), Math.min(frames, grid.start(end)));
  }

  double peak(int first, int end) {
    return IntStream.range(first, end).mapToDouble(varying::get).max().orElse(0);
  }

  /** Returns the stretch whose ticks pass a level, or null if none does. */
  public @Nullable Span soundOver(double decibels) {
    BitSet over = ticksOver(power(decibels));
    return over.isEmpty() ? null : span(over.nextSetBit(0), over.length());
  }

  /** Returns the stretch between any digital silence at the two ends, or null if there is none. */
  public @Nullable Span withoutSilence() {
    return soundOver(Scene.SILENT / 100.0);
  }

  BitSet ticksOver(double level) {
    return ticksOver(level, 0, ticks());
  }

  /** The bits count from the first tick that is given. */
  BitSet ticksOver(double level, int first, int end) {
    BitSet over = new BitSet();
    for (int tick = first; tick < end; tick++) {
      over.set(tick - first, varying.get(tick) > level);
    }
    return over;
  }

  /**
   * Returns where the quietest window starts that holds its level, so is no fade or decay, and lies
   * clear of digital silence; -1 if there is none.
   */
  private int quietest() {
    int length = FLOOR_TICKS;
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    int whole = grid.of(frames);
    BitSet sounding = ticksOver(SILENCE);
    int clearFrom = sounding.isEmpty() ? 0 : endOfFade(sounding.nextSetBit(0), 1);
    int end = sounding.isEmpty() ? whole : Math.min(whole, endOfFade(sounding.length(), -1));
    for (int ahead = 0; ahead < end + SMEAR; ahead++) {
      boolean silent = ahead < whole && varying.get(ahead) <= SILENCE;
      clearFrom = Math.max(clearFrom, silent ? ahead + 1 + SMEAR : 0);
      int first = ahead + 1 - SMEAR - length;
      double level = first < clearFrom ? least : varying.mean(first, length);
      if (level < least && Math.abs(varying.mean(first, length / 2) / level - 1) < STEADY) {
        least = level;
        best = first;
      }
    }
    return best;
  }

  /**
   * Returns how far a fade reaches from an end of the sound. Stretches that grow by half find one
   * of any length, as a straight fade rises by 3.5 dB from each to the next.
   */
  private int endOfFade(int edge, int direction) {
    int reach = 0;
    for (int from = SHORTEST_FADE; from * 9 / 4 < ticks(); from += from / 2) {
      int middle = edge + direction * (from + from / 2);
      double outer = meanBetween(edge + direction * from, middle);
      if (meanBetween(middle, edge + direction * from * 9 / 4) < outer * power(FADE_RISE_DB)) {
        break;
      }
      reach = from + from / 2;
    }
    return edge + direction * reach;
  }

  private double meanBetween(int one, int other) {
    return varying.mean(Math.min(one, other), Math.abs(one - other));
  }

  /**
   * Returns the power of the quietest pause, or 0 if its pauses are all muted. A stream that is too
   * short for a window counts as one, with the given power.
   */
  double noiseFloor(double ofAll) {
    int first = quietest();
    if (first < 0) {
      return ticks() <= FLOOR_TICKS && ticksOver(SILENCE).cardinality() >= ticks() - 1 ? ofAll : 0;
    }
    BitSet sounding = ticksOver(SILENCE);
    int muted = sounding.nextClearBit(sounding.nextSetBit(0));
    boolean isVoice = varying.mean(first, FLOOR_TICKS) > peak(0, ticks()) * power(-25);
    return muted < sounding.length() && isVoice ? 0 : whole.mean(first, FLOOR_TICKS);
  }

  /** A tick's offset is what a low-pass at about 45 Hz leaves, so that tells rumble from hiss. */
  double rumbleShare() {
    int first = quietest();
    return first < 0 ? 0 : 1 - varying.mean(first, FLOOR_TICKS) / whole.mean(first, FLOOR_TICKS);
  }
}
