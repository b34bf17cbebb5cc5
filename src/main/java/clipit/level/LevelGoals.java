package clipit.level;

import clipit.key.Spelling;
import clipit.meter.LoudnessScale;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What the levels of a file or an album should come to. Each goal is null if there is none.
 *
 * @param push whether the gain for loudness goes before the chain
 * @param lufs how LUFS are measured
 * @param mostDb the most that the gain for loudness or for the peak may be
 */
public record LevelGoals(
    @Nullable Reference relative,
    @Nullable LoudnessGoal loudness,
    boolean push,
    @Nullable PeakGoal normalize,
    LoudnessScale lufs,
    double mostDb) {
  /** A gain beyond this brings the dither of a silent 16-bit file up to the level of speech. */
  private static final double SUSPECT_GAIN_DB = 66;

  /** Under this, in dBFS, a level counts as silence. */
  static final double SILENT_DB = -200;

  public boolean isEmpty() {
    return relative == null && loudness == null && normalize == null;
  }

  /** Measures the programme as often as that takes. A goal that is missed is a warning. */
  public Decision decide(Programme programme, Warnings warnings) throws IOException {
    Gains gains =
        relative == null ? Gains.NONE : RelativeGain.find(relative, lufs, programme, warnings);
    if (loudness == null) {
      return normalize == null
          ? Decision.of(gains)
          : PeakGain.find(normalize, gains, mostDb, programme, warnings);
    }
    Decision found =
        push
            ? PushGain.find(loudness, scale(), mostDb, programme, warnings)
            : LoudnessGain.find(loudness, scale(), gains, mostDb, programme, warnings);
    if (found.gains().decibels() > SUSPECT_GAIN_DB) {
      warnings.add(
          "it is nearly silent, and was raised by "
              + Spelling.fixed(found.gains().decibels(), 1)
              + " dB",
          Remedy.CAP_GAIN,
          true);
    }
    return found;
  }

  /** Returns how the goal for loudness is measured. */
  public LoudnessScale scale() {
    return loudness != null && loudness.rms() ? LoudnessScale.RMS : lufs;
  }
}
