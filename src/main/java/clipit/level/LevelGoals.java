package clipit.level;

import clipit.notice.Warnings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What the levels of a file or an album should come to. Each goal is null if there is none.
 *
 * @param push whether the gain for loudness goes before the chain
 */
public record LevelGoals(
    @Nullable Reference relative,
    @Nullable LoudnessGoal loudness,
    boolean push,
    @Nullable PeakGoal normalize) {
  /** Under this, in dBFS, a level counts as silence. */
  static final double SILENT_DB = -200;

  public boolean isEmpty() {
    return relative == null && loudness == null && normalize == null;
  }

  /** Measures the programme as often as that takes. A goal that is missed is a warning. */
  public Gains decide(Programme programme, Warnings warnings) throws IOException {
    Gains gains = relative == null ? Gains.NONE : RelativeGain.find(relative, programme, warnings);
    if (loudness != null) {
      return push
          ? PushGain.find(loudness, programme, warnings)
          : LoudnessGain.find(loudness, gains, programme, warnings);
    }
    return normalize == null ? gains : PeakGain.find(normalize, gains, programme, warnings);
  }
}
