package clipit.render.group;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.dsp.Levels;
import clipit.io.sample.AudioFormat;
import clipit.level.LevelGoals;
import clipit.level.PeakGoal;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
import clipit.meter.LoudnessSteps;
import clipit.meter.PeakMeter;
import clipit.render.path.SignalPath;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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

  /** Returns a meter of the kind of peak that a path's ceiling holds. */
  static GoalMeter ofCeiling(SignalPath path) {
    PeakGoal peak = Objects.requireNonNullElse(path.limiterThreshold(), PeakGoal.FULL_SCALE);
    return new GoalMeter(peak, LoudnessScale.LUFS, path.output());
  }

  /** Returns how far that peak is over the level at which the ceiling starts to work. */
  double overDb(SignalPath path) {
    PeakGoal ceiling = path.limiterThreshold();
    return ceiling == null ? Double.NEGATIVE_INFINITY : result().peakDb - ceiling.decibels();
  }

  @Override
  public void process(Block block) {
    Objects.<Processor>requireNonNullElse(peak, loudness).process(block);
  }

  Result result() {
    return new Result(
        Levels.toDecibels(peak == null ? 0 : peak.peak()),
        loudness == null ? null : loudness.steps());
  }

  /** Returns the level of tracks in a row. */
  static double levelOf(List<Result> tracks) {
    List<LoudnessSteps> steps =
        tracks.stream().map(Result::steps).filter(Objects::nonNull).toList();
    return steps.isEmpty()
        ? tracks.stream().mapToDouble(Result::peakDb).max().orElse(Double.NEGATIVE_INFINITY)
        : LoudnessSteps.level(steps);
  }
}
