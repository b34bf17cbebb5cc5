package clipit.render;

import clipit.block.Processor;
import clipit.edge.Ends;
import clipit.edge.Margins;
import clipit.io.sample.FrameSpool;
import clipit.level.AlbumGain;
import clipit.level.CodecGoal;
import clipit.level.CodecLevel;
import clipit.level.CodecSearch;
import clipit.level.CodecTrial;
import clipit.level.Decision;
import clipit.level.DistortionGoal;
import clipit.level.GainSearch;
import clipit.level.Gains;
import clipit.level.LevelGoals;
import clipit.level.LoudnessGoal;
import clipit.level.PeakGoal;
import clipit.level.Reference;
import clipit.notice.Warnings;
import clipit.render.group.Estimate;
import clipit.render.group.Programme;
import clipit.render.group.Stems;
import clipit.render.group.Trials;
import clipit.render.path.BatchContext;
import clipit.render.path.Point;
import clipit.render.path.Preparation;
import clipit.render.path.SignalPath;
import clipit.render.path.Survey;
import clipit.render.path.Track;
import clipit.render.path.WholeInput;
import clipit.render.play.Playback;
import clipit.render.play.Signal;
import clipit.render.settings.Delivery;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** Every pass that a command makes over its audio, in order. A plain run makes only the last. */
public final class Passes {
  private Passes() {}

  /** Reads the ends of a gapless track for its neighbours, once for all of them. */
  public static Ends readEnds(Playback playback, Delivery delivery, Margins margins)
      throws IOException {
    return WholeInput.ends(playback, delivery, margins);
  }

  /** Prepares each stem once, to find what they share. */
  public static BatchContext.Whole survey(Stems stems) throws IOException {
    return stems.survey();
  }

  /**
   * Finds the steps before the gain. A file with loops is read for their ends before the resampler,
   * the high-pass and the chain. Trimming, levelling and fades share a pass.
   */
  public static Track prepare(Playback playback, SignalPath path, BatchContext batch)
      throws IOException {
    return Survey.prepare(new Track(playback, path), batch);
  }

  /** Finds the one gain of a programme. Each measure, and so each trial, is a pass. */
  public static Decision findGain(Programme programme, LevelGoals goals, Warnings warnings)
      throws IOException {
    Gains relative = findRelativeGain(programme, goals, warnings);
    Trials trials = new Trials(programme, goals, relative);
    Decision decision;
    if (goals.is(LoudnessGoal.Kind.MAX)) {
      double peakDb = programme.levelOf(Reference.PEAK, goals.lufs());
      decision = goals.findUnheard(peakDb, programme::worstEstimate, trials::overAt, warnings);
    } else {
      GainSearch search =
          switch (goals.use()) {
            case NONE -> null;
            case PUSH -> findPush(programme, goals, trials, warnings);
            case LOUDNESS, PEAK -> findGainAfterChain(programme, goals, relative, trials, warnings);
          };
      if (search != null && goals.isBounded()) {
        search = search.within(trials::overAt, trials::levelAt);
      }
      decision =
          search == null ? Decision.of(relative) : goals.conclude(search, relative, warnings);
    }
    if (LevelGoals.isSuspect(decision)) {
      goals.warnOfNoise(decision, programme.measureInputs(), warnings);
    }
    return decision;
  }

  /**
   * A distortion is searched for on excerpts first. One file's last trial is spooled for later
   * passes.
   */
  private static Gains findRelativeGain(Programme programme, LevelGoals goals, Warnings warnings)
      throws IOException {
    Reference reference = goals.relative();
    DistortionGoal goal = goals.distortion();
    if (goal == null) {
      return reference == null
          ? Gains.NONE
          : LevelGoals.relativeTo(programme.levelOf(reference, goals.lufs()), warnings);
    }
    Estimate estimate = Estimate.of(programme, PeakGoal.FULL_SCALE, goals.lufs());
    if (LevelGoals.relativeTo(estimate.levelOfAll(), warnings).relativeDb() == null) {
      return Gains.NONE;
    }
    GainSearch.Meter<IOException> meter = gainDb -> goal.levelOf(programme.distortionAt(gainDb));
    GainSearch search = estimate.startDistortion(goal);
    return goal.conclude(search.converge(DistortionGoal.CLOSE_ENOUGH_DB, meter), warnings);
  }

  /** One file runs its chain once, and the trials replay that. Other programmes run it for each. */
  private static @Nullable GainSearch findGainAfterChain(
      Programme programme, LevelGoals goals, Gains relative, Trials trials, Warnings warnings)
      throws IOException {
    double input =
        goals.is(LoudnessGoal.Kind.MATCH) ? programme.measure(goals, SignalPath::input).level() : 0;
    Programme.Reading plain =
        programme.measure(goals, path -> path.upTo(Point.AFTER_CHAIN, relative));
    GainSearch search = goals.search(plain.level(), input, warnings);
    return search == null ? null : trials.afterChain(search.upTo(-plain.overDb()));
  }

  /** Each trial runs the chain, so the search starts on excerpts. The whole is always tried. */
  private static @Nullable GainSearch findPush(
      Programme programme, LevelGoals goals, Trials trials, Warnings warnings) throws IOException {
    Estimate estimate = Estimate.of(programme, null, goals.scale());
    GainSearch search = goals.search(estimate.levelOfAll(), estimate.levelOfAll(), warnings);
    return search == null ? null : trials.pushed(estimate.startPush(search), estimate.triesChain());
  }

  /**
   * Encodes the lossy tracks of an album once, or up to three times, for one gain before the codec.
   */
  public static AlbumGain shareCodecGain(Programme album, CodecGoal goal) throws IOException {
    AlbumGain gain = AlbumGain.of(goal);
    for (int round = 0; round < 3 && !gain.settled(); round++) {
      gain = encodeOnce(album, gain, goal);
    }
    return gain;
  }

  /** Encodes each lossy track at the level that it has so far, and returns the next gain. */
  private static AlbumGain encodeOnce(Programme album, AlbumGain gain, CodecGoal goal)
      throws IOException {
    Map<Integer, CodecTrial> trials = new ConcurrentSkipListMap<>();
    List<Boolean> lossless =
        album.each(
            (number, track) -> {
              CodecLevel level = Objects.requireNonNull(gain.searchOf(number).next());
              Encode.tryOnce(track, goal.decision().gains(), level)
                  .ifPresent(trial -> trials.put(number, trial));
              return track.path().kind().isLossless();
            });
    return gain.after(goal, trials, lossless.contains(true));
  }

  /** Puts the input aside for a report that plays it, in time with the output. */
  static void keepForListening(Track track, FrameSpool before) throws IOException {
    List<Preparation> shared =
        List.of(Preparation.CONVERSION, Preparation.HIGH_PASS, Preparation.TRIM);
    track.play(track.path().prepared(shared), before.tap());
  }

  /** Encodes from the spool until the decoded audio is right. */
  static CodecSearch encode(LossyTrack track, CodecSearch start) throws IOException {
    CodecSearch search = start;
    for (CodecLevel level = search.next(); level != null; level = search.next()) {
      search = track.encode(search, level);
    }
    return search;
  }

  /** Writes a lossless file. What the last trial has spooled is not worked out again. */
  static Signal write(Track track, Gains gains, Processor output) throws IOException {
    return track.playback().playLast(track.path().written(gains, CodecLevel.UNITY), output);
  }
}
