package clipit.level;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search for the level at which a track keeps its promises once it is decoded. The gain has
 * been found before: this only turns down the overs, and makes up what that and the codec take.
 *
 * @param best null before the first encode
 * @param next null if there is nothing left to gain by another encode
 */
public record CodecSearch(
    CodecGoal goal, int encodes, @Nullable CodecTrial best, @Nullable CodecLevel next) {
  private static final int MOST_ENCODES = 10;

  /** The later encodes leave the gain alone, so that the ceiling is sure to settle. */
  private static final int ENCODES_WITH_GAIN = 5;

  /** Mending the last overs takes a little loudness, which is not worth starting over for. */
  private static final double CLOSE_ENOUGH_LATER_LU = 0.15;

  public static CodecSearch of(CodecGoal goal) {
    return new CodecSearch(goal, 0, null, CodecLevel.UNITY);
  }

  /** Returns the search after one more encode. */
  public CodecSearch after(CodecTrial trial) {
    CodecTrial better = best == null || fault(trial) < fault(best) ? trial : best;
    int number = encodes + 1;
    return new CodecSearch(
        goal, number, better, number < MOST_ENCODES ? next(trial, number, better) : null);
  }

  /** Any over is worse than a miss. */
  private double fault(CodecTrial trial) {
    return Math.abs(goal.miss(List.of(trial)))
        + (trial.isOver() ? 100 * (1 + trial.excessDb()) : 0);
  }

  private @Nullable CodecLevel next(CodecTrial trial, int number, CodecTrial better) {
    if (changesGain(trial, number)) {
      double stepDb = goal.stepDb(List.of(trial), trial.level());
      if (Math.abs(stepDb) > CodecTrial.TOLERANCE_DB || (trial.isOver() && number == 1)) {
        return trial.forStep(stepDb, goal.setsPeak());
      }
    }
    return trial.isOver() && (better.isOver() || !goal.setsPeak())
        ? trial.forOvers(number, goal.setsPeak())
        : null;
  }

  /** The first overs change the gain too, as turning them down takes loudness. */
  private boolean changesGain(CodecTrial trial, int number) {
    boolean early = number == 1 || goal.setsPeak();
    double closeEnough = early ? CodecGoal.CLOSE_ENOUGH_DB : CLOSE_ENOUGH_LATER_LU;
    return goal.movesGain()
        && number <= ENCODES_WITH_GAIN
        && ((trial.isOver() && early) || Math.abs(goal.miss(List.of(trial))) > closeEnough);
  }
}
