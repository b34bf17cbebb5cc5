package clipit.level;

import clipit.meter.LoudnessSteps;
import clipit.notice.Warnings;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The one gain of an album, and the search for the one that its lossy tracks get before the codec.
 *
 * @param searches where each lossy track starts its encodes, by its number
 * @param untried the same for a track that has had none
 * @param miss how far the album is expected to stay under its goal
 * @param settled whether that needs no further encode of them all
 */
public record AlbumGain(
    Decision decision,
    Map<Integer, CodecSearch> searches,
    CodecSearch untried,
    double miss,
    boolean settled) {
  /** What holding the ceiling takes is only foretold, so more than this is measured again. */
  private static final double TRUSTED_LU = 0.1;

  public static AlbumGain of(CodecGoal goal) {
    return new AlbumGain(goal.decision(), Map.of(), CodecSearch.of(goal), 0, !goal.hasGain());
  }

  public CodecSearch searchOf(int track) {
    return searches.getOrDefault(track, untried);
  }

  /** Takes one step for all lossy tracks, from an encode of each at the level that this gave it. */
  public AlbumGain after(CodecGoal ofAlbum, Map<Integer, CodecTrial> trials, boolean hasLossless) {
    Collection<CodecTrial> all = trials.values();
    CodecLevel used = Objects.requireNonNull(untried.next());
    // Beside lossless tracks, the lossy ones get back their own loudness, which keeps the balance.
    CodecGoal goal =
        hasLossless ? ofAlbum.keeping(CodecTrial.level(all, CodecTrial::given)) : ofAlbum;
    double stepDb = goal.stepDb(all, used);
    double expected = CodecTrial.level(all, trial -> trial.after(stepDb));
    double left = goal.missOf(expected);
    boolean ofLoudness = goal.decision().level() != null;
    boolean capped = used.makeUpDb() + stepDb >= decision.roomDb() && left > GainSearch.EXACT_DB;
    Decision shared = ofAlbum.decision().cappedIf(capped);
    Map<Integer, CodecSearch> next = new HashMap<>();
    trials.forEach(
        (number, trial) -> {
          Double level = ofLoudness ? LoudnessSteps.level(List.of(trial.after(stepDb))) : null;
          boolean setsPeak = goal.setsPeak() && trial.excessDb() == CodecTrial.excessDb(all);
          CodecLevel first = trial.forStep(stepDb, !ofLoudness);
          next.put(number, fixed(shared.at(level), goal.ceiling(), setsPeak, first));
        });
    double taken = CodecTrial.level(all, CodecTrial::decoded) + stepDb - expected;
    CodecSearch fresh =
        fixed(shared.at(null), goal.ceiling(), false, CodecLevel.of(used.makeUpDb() + stepDb));
    return new AlbumGain(
        shared, next, fresh, left, hasLossless || !ofLoudness || !(taken > TRUSTED_LU));
  }

  private static CodecSearch fixed(
      Decision decision, @Nullable PeakGoal ceiling, boolean setsPeak, CodecLevel level) {
    return new CodecSearch(new CodecGoal(decision, ceiling, setsPeak, false), 0, null, level);
  }

  /** Warns of a miss by the codec, and returns how much loudness that is expected to take. */
  public double conclude(Warnings warnings) {
    if (Math.abs(miss) > LevelGoals.TOLERANCE_DB && !decision.gains().capped()) {
      CodecGoal.warnOfLoudness(miss, warnings);
    }
    return miss;
  }
}
