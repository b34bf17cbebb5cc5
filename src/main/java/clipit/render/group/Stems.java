package clipit.render.group;

import clipit.level.LevelGoals;
import java.util.List;
import clipit.meter.LoudnessScale;
import java.util.Objects;
import clipit.block.Series;
import java.io.IOException;
import clipit.render.path.BatchContext;
import clipit.raw.Cut;
import clipit.meter.Profile;
import java.util.function.Function;
import clipit.raw.Fades;
import clipit.render.play.Step;
import clipit.render.path.SignalPath;
import clipit.level.PeakGoal;
/** Tracks that play together, and so are measured as their sum. */
public record Stems(Programme tracks) implements Programme {
  @Override
  public int size() {
    return tracks.size();
  }

  /** The tracks must take their turns one by one, so that the sum is always rounded alike. */
  @Override
  public <T> List<T> each(Pass<T> pass) throws IOException {
    return tracks.each(pass);
  }

  /** Refuses tracks that cannot be summed, and returns what they must share to stay in time. */
  public BatchContext.Whole survey() throws IOException {
    Profile.Span sound = null;
    long frames = 0;
    List<SignalPath> paths = each((number, track) -> track.path());
    for (SignalPath path : paths) {
      StemSum.refuseUnlike(paths.get(0).output(), path.output());
      Cut cut = path.cut();
      Fades fades = path.fades();
      sound = cut == null ? sound : cut.sound().with(sound);
      frames = Math.max(frames, cut != null ? cut.frames() : fades == null ? 0 : fades.frames());
    }
    return new BatchContext.Whole(sound, frames);
  }

  /** Neither the sum nor any stem may pass the ceiling, since a limiter would change the balance. */
  @Override
  public Reading measure(LevelGoals goals, Function<SignalPath, List<Step>> steps) throws IOException {
    record Stem(SignalPath path, double peakDb) {}
    try (StemSum sum = new StemSum()) {
      List<Stem> stems =
          each(
              (number, track) -> {
                SignalPath path = track.path();
                GoalMeter peak = peakMeter(path);
                track.play(steps.apply(path), Series.of(sum.adding(track.playback(), path.output()), peak));
                return new Stem(path, peak.result().peakDb());
              });
      SignalPath path = stems.get(0).path;
      GoalMeter level = new GoalMeter(goals, path.output());
      GoalMeter peak = peakMeter(path);
      sum.play(Series.of(level, peak));
      double highestDb = stems.stream().mapToDouble(Stem::peakDb).reduce(peak.result().peakDb(), Math::max);
      PeakGoal ceiling = path.limiterThreshold();
      return new Reading(
          GoalMeter.levelOf(List.of(level.result())),
          0,
          ceiling == null ? Double.NEGATIVE_INFINITY : highestDb - ceiling.decibels());
    }
  }

  private static GoalMeter peakMeter(SignalPath path) {
    PeakGoal ceiling = Objects.requireNonNullElse(path.limiterThreshold(), new PeakGoal(0, false));
    return new GoalMeter(ceiling, LoudnessScale.LUFS, path.output());
  }
}
