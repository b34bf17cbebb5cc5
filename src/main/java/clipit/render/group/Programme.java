package clipit.render.group;

import clipit.block.Series;
import clipit.chain.RunningChain;
import clipit.dsp.Levels;
import clipit.level.GainSearch;
import clipit.level.Gains;
import clipit.level.LevelGoals;
import clipit.level.PeakGoal;
import clipit.level.Reference;
import clipit.meter.DistortionMeter;
import clipit.meter.LoudnessScale;
import clipit.meter.MagnitudeHistogram;
import clipit.meter.Measures;
import clipit.meter.Meters;
import clipit.render.path.Point;
import clipit.render.path.SignalPath;
import clipit.render.path.Steps;
import clipit.render.path.Track;
import clipit.render.play.Signal;
import clipit.render.play.Step;
import clipit.stage.MaskGauge;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The tracks that get one gain. A file, an album and a set of stems differ only in how their
 * measurements add up. Each measure is a pass over all of them.
 */
public interface Programme {
  /** One pass over one track. Several may run at once. */
  interface Pass<T> {
    T measure(int number, Track track) throws IOException;
  }

  /**
   * What a pass has found.
   *
   * @param level the loudness or the peak that the goal is about
   * @param limitedDb the most that the ceiling took
   * @param overDb how far the gain is over what is allowed; negative infinity if any is
   */
  record Reading(double level, double limitedDb, double overDb) {}

  int size();

  /** Returns the results in the order of the tracks, leaving out those that have failed. */
  <T> List<T> each(Pass<T> pass) throws IOException;

  /** Whether a trial is kept in a spool, so that the last one becomes the output. */
  default boolean spools() {
    return false;
  }

  /** Returns the miss at which a search ends, if each trial runs the chain. */
  default double closeEnoughDb() {
    return GainSearch.NEAR_DB;
  }

  /** What one track adds to a reading. */
  record Part(GoalMeter.Result level, double limitedDb, double overDb) {}

  /** Measures the tracks as if they played in a row. */
  default Reading measure(LevelGoals goals, Function<SignalPath, List<Step>> steps)
      throws IOException {
    List<Part> parts =
        each(
            (number, track) -> {
              GoalMeter meter = new GoalMeter(goals, track.output());
              GoalMeter peak = goals.isBounded() ? GoalMeter.ofCeiling(track.path()) : null;
              Signal signal = track.play(steps.apply(track.path()), Series.of(meter, peak));
              double limitedDb = Steps.limitedDb(signal);
              double overCeilingDb =
                  peak == null || limitedDb > 0 ? limitedDb : peak.overDb(track.path());
              return new Part(
                  meter.result(),
                  limitedDb,
                  goals.overDb(Steps.clippedDb(signal), goals.push() ? limitedDb : overCeilingDb));
            });
    return new Reading(
        GoalMeter.levelOf(parts.stream().map(Part::level).toList()),
        parts.stream().mapToDouble(Part::limitedDb).max().orElse(0),
        parts.stream().mapToDouble(Part::overDb).max().orElse(Double.NEGATIVE_INFINITY));
  }

  /** Measures what the chain adds if it sees the audio at a gain. */
  default DistortionMeter.Reading distortionAt(double gainDb) throws IOException {
    return chainsUpTo(Point.AFTER_CHAIN, Gains.relative(gainDb), RunningChain::distortion)
        .reduce(DistortionMeter.Reading.NONE, DistortionMeter.Reading::plus);
  }

  /**
   * Measures what would be written at a gain. Dither is no part of a peak, as it is held under
   * that.
   *
   * @param likely whether the gain is expected to be right
   */
  default Reading tryGain(LevelGoals goals, Gains gains, boolean likely) throws IOException {
    Point point = gains.setsLoudness() ? Point.BEFORE_CODEC : Point.AFTER_CEILING;
    return measure(goals, path -> path.upTo(point, gains));
  }

  /** Returns how audible the perceptual stage is estimated to be at a push, where that is worst. */
  default double worstEstimate(double gainDb) throws IOException {
    Gains gains = Gains.NONE.with(Gains.Use.PUSH, gainDb);
    return chainsUpTo(Point.BEFORE_CODEC, gains, chain -> Optional.ofNullable(chain.audibility()))
        .flatMap(Optional::stream)
        .mapToDouble(MaskGauge.Reading::worstDb)
        .reduce(Double.NEGATIVE_INFINITY, Math::max);
  }

  /** Plays each track up to a point, and returns a reading of its chain. */
  private <T> Stream<T> chainsUpTo(Point point, Gains gains, Function<RunningChain, T> reading)
      throws IOException {
    Pass<T> pass =
        (number, track) ->
            reading.apply(
                track.play(track.path().upTo(point, gains), Series.of()).get(Steps.CHAIN));
    return each(pass).stream();
  }

  default List<Measures> measureInputs() throws IOException {
    return each((number, track) -> track.playInput(Meters.ofLevels(track.output())).measures());
  }

  /** Returns the input's level that the chain is to go by. It meets stems one by one, too. */
  default double levelOf(Reference reference, LoudnessScale scale) throws IOException {
    if (reference.kind() == Reference.Kind.PERCENTILE) {
      MagnitudeHistogram all = new MagnitudeHistogram();
      each(
          (number, track) -> {
            all.add(track.playInput(new MagnitudeHistogram()));
            return number;
          });
      return Levels.toDecibels(all.percentile(reference.figure()));
    }
    PeakGoal peak = reference.kind() == Reference.Kind.PEAK ? PeakGoal.FULL_SCALE : null;
    Pass<GoalMeter.Result> pass =
        (number, track) -> track.playInput(new GoalMeter(peak, scale, track.output())).result();
    return GoalMeter.levelOf(each(pass)) - (peak == null ? reference.figure() : 0);
  }
}
