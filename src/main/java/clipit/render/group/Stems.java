package clipit.render.group;

import clipit.block.Series;
import clipit.level.LevelGoals;
import clipit.meter.Profile;
import clipit.raw.Cut;
import clipit.raw.Fades;
import clipit.raw.Voices;
import clipit.render.path.BatchContext;
import clipit.render.path.SignalPath;
import clipit.render.play.Step;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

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
    return new BatchContext.Whole(
        sound, frames, new Voices(paths.stream().map(SignalPath::words).toList()));
  }

  /**
   * Neither the sum nor any stem may pass the ceiling, since a limiter would change the balance.
   */
  @Override
  public Reading measure(LevelGoals goals, Function<SignalPath, List<Step>> steps)
      throws IOException {
    record Stem(SignalPath path, double overDb) {}
    try (StemSum sum = new StemSum()) {
      List<Stem> stems =
          each(
              (number, track) -> {
                SignalPath path = track.path();
                GoalMeter peak = GoalMeter.ofCeiling(path);
                track.play(
                    steps.apply(path),
                    Series.of(sum.adding(track.playback(), path.output()), peak));
                return new Stem(path, peak.overDb(path));
              });
      SignalPath path = stems.get(0).path;
      GoalMeter level = new GoalMeter(goals, path.output());
      GoalMeter peak = GoalMeter.ofCeiling(path);
      sum.play(Series.of(level, peak));
      double overDb = stems.stream().mapToDouble(Stem::overDb).reduce(peak.overDb(path), Math::max);
      return new Reading(GoalMeter.levelOf(List.of(level.result())), 0, overDb);
    }
  }
}
