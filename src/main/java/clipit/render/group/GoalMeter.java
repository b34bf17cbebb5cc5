package clipit.render.group;

import clipit.meter.PeakMeter;
import clipit.block.Processor;
import clipit.io.sample.AudioFormat;
import clipit.level.LevelGoals;
import java.util.List;
import clipit.meter.LoudnessScale;
import java.util.Objects;
import clipit.block.Block;
import clipit.meter.LoudnessMeter;
import clipit.dsp.Levels;
import clipit.meter.LoudnessSteps;
import org.jspecify.annotations.Nullable;
import clipit.level.PeakGoal;
/** Measures only what a goal is about: a peak, or else a loudness. */
final class GoalMeter implements Processor {
  private final @Nullable PeakMeter peak;
  private final @Nullable LoudnessMeter loudness;

  /** The steps are null for a peak. */
  record Result(double peakDb, @Nullable LoudnessSteps steps) {}

  GoalMeter(LevelGoals goals, AudioFormat format) {
    this(goals.normalize(), goals.scale(), format);
  }

  GoalMeter(@Nullable PeakGoal goal, LoudnessScale scale, AudioFormat format) {
    peak = goal == null ? null : PeakMeter.of(goal.truePeak(), format.layout());
    loudness = goal == null ? new LoudnessMeter(format.layout(), format.speakers(), scale) : null;
  }

  @Override
  public void process(Block block) {
    Objects.<Processor>requireNonNullElse(peak, loudness).process(block);
  }

  Result result() {
    return new Result(Levels.toDecibels(peak == null ? 0 : peak.peak()), loudness == null ? null : loudness.steps());
  }

  /** Returns the level of tracks in a row. */
  static double levelOf(List<Result> tracks) {
    List<LoudnessSteps> steps = tracks.stream().map(Result::steps).filter(Objects::nonNull).toList();
    return steps.isEmpty()
        ? tracks.stream().mapToDouble(Result::peakDb).max().orElse(Double.NEGATIVE_INFINITY)
        : LoudnessSteps.level(steps);
  }
}
