package clipit.level;

import clipit.dsp.Levels;
import org.jspecify.annotations.Nullable;

/**
 * The gain that was found for a file or an album, and where it goes.
 *
 * @param relativeDb the gain at which the chain sees the audio; null if it does not follow the
 *     level
 * @param cap what held it back, where more was needed
 */
public record Gains(@Nullable Double relativeDb, Use use, double decibels, Cap cap) {
  public static final Gains NONE = new Gains(null, Use.NONE, 0, Cap.NONE);

  /** What the gain is for. */
  public enum Use {
    NONE,
    /** It sets the loudness from before the chain. */
    PUSH,
    /** It sets the loudness from after the chain. */
    LOUDNESS,
    /** It sets the peak from after the chain. */
    PEAK
  }

  /** The most that was allowed of the gain itself, or of what is taken from a peak. */
  public enum Cap {
    NONE,
    GAIN,
    REDUCTION
  }

  public static Gains relative(double gainDb) {
    return new Gains(gainDb, Use.NONE, 0, Cap.NONE);
  }

  public Gains with(Use other, double gainDb) {
    return new Gains(relativeDb, other, gainDb, Cap.NONE);
  }

  /** An earlier cap stands. */
  Gains cappedIf(boolean reached, Cap by) {
    return new Gains(relativeDb, use, decibels, reached && !capped() ? by : cap);
  }

  public boolean capped() {
    return cap != Cap.NONE;
  }

  public boolean setsLoudness() {
    return use == Use.PUSH || use == Use.LOUDNESS;
  }

  /** Returns the factor g in chain(g·x)/g. */
  public double scale() {
    return relativeDb == null ? 1 : Levels.toFactor(relativeDb);
  }

  public double beforeChain() {
    return use == Use.PUSH ? Levels.toFactor(decibels) : 1;
  }

  public double afterChain() {
    return use == Use.PUSH ? 1 : Levels.toFactor(decibels);
  }
}
