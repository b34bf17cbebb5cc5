package clipit.level;

import clipit.key.Spelling;
import clipit.notice.Warnings;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a lossy file is held to once it is decoded.
 *
 * @param ceiling the lowest level that its peaks must stay under; null if there is none
 * @param setsPeak whether they are to reach it too
 * @param movesGain false on an album, whose one gain has been settled
 */
public record CodecGoal(
    Decision decision, @Nullable PeakGoal ceiling, boolean setsPeak, boolean movesGain) {
  /** No encode is added for a smaller miss of the loudness or of the peak. */
  static final double CLOSE_ENOUGH_DB = 0.1;

  /** Quiet passages end at most this much above those of the lossless result. */
  private static final double MOST_MAKE_UP_DB = 5.9;

  /** A peak is aimed this far under its goal, as the next encode moves it again. */
  private static final double UNDER_PEAK_DB = 0.1;

  private static final double PROMISED_CEILING_DB = 0.05;
  private static final double PROMISED_LOUDNESS_LU = 0.18;
  private static final double PROMISED_PEAK_DB = 0.2;

  /** Whether a gain before the codec has anything to aim at. */
  public boolean hasGain() {
    return setsPeak || decision.level() != null;
  }

  /** Returns the goal of keeping a loudness, if this is one of loudness, or else the gain. */
  CodecGoal keeping(double loudness) {
    return new CodecGoal(
        decision.at(decision.level() == null ? null : loudness), ceiling, false, true);
  }

  /** Returns how far some tracks together are under the goal, in LU or dB. */
  double miss(Collection<CodecTrial> trials) {
    return setsPeak
        ? finite(-CodecTrial.excessDb(trials) - UNDER_PEAK_DB)
        : missOf(CodecTrial.level(trials, CodecTrial::decoded));
  }

  double missOf(double loudness) {
    Double level = decision.level();
    return level == null ? 0 : finite(level - loudness);
  }

  private static double finite(double miss) {
    return Double.isFinite(miss) ? miss : 0;
  }

  /** Returns the change of gain that encodes at one gain foretell for the goal. */
  double stepDb(Collection<CodecTrial> trials, CodecLevel used) {
    double roomDb = decision.roomDb() - used.makeUpDb();
    double miss = miss(trials);
    Double level = decision.level();
    if (level == null || miss == 0) {
      return setsPeak ? Math.min(roomDb, miss) : 0;
    }
    double takenDb =
        CodecTrial.level(trials, CodecTrial::given) - CodecTrial.level(trials, CodecTrial::decoded);
    if (takenDb > MOST_MAKE_UP_DB) {
      // The codec has removed what made the loudness, and no gain brings that back.
      return 0;
    }
    // Out of reach, more gain than the codec itself took would only flatten the sound.
    double mostDb = (decision.reached() ? MOST_MAKE_UP_DB : takenDb) - used.makeUpDb();
    return GainSearch.of(level, miss, Math.min(roomDb, mostDb))
        .converge(
            GainSearch.EXACT_DB, stepDb -> CodecTrial.level(trials, trial -> trial.after(stepDb)))
        .best()
        .gainDb();
  }

  /** Warns of each promise that the encode which is kept breaks, and returns its gains. */
  public Gains conclude(CodecTrial kept, Warnings warnings) {
    double excessDb = kept.excessDb();
    double miss = miss(List.of(kept));
    Gains gains = decision.gains();
    boolean noRoom = kept.level().makeUpDb() >= decision.roomDb() && miss > CLOSE_ENOUGH_DB;
    boolean capped = gains.capped() || (gains.use() != Gains.Use.NONE && noRoom);
    boolean wantsPeak = gains.use() == Gains.Use.PEAK && setsPeak && !capped;
    String by = Spelling.fixed(Math.abs(excessDb), 2) + " dB";
    if (excessDb > PROMISED_CEILING_DB) {
      warnings.add("once decoded, it passes " + ceiling + " by " + by + "; raise the bit rate");
    } else if (wantsPeak && miss > 0 && excessDb < -PROMISED_PEAK_DB) {
      warnings.add("once decoded, it peaks " + by + " under " + ceiling + "; raise the bit rate");
    }
    if (!setsPeak && Math.abs(miss) > PROMISED_LOUDNESS_LU && !(capped && miss > 0)) {
      warnOfLoudness(miss, warnings);
    }
    return gains.cappedIf(capped, Gains.Cap.GAIN);
  }

  static void warnOfLoudness(double miss, Warnings warnings) {
    warnings.add(
        "once decoded, it is %s LU too %s; raise the bit rate, or ask for less loudness"
            .formatted(Spelling.fixed(Math.abs(miss), 2), miss > 0 ? "quiet" : "loud"));
  }
}
