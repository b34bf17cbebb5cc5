package clipit.render;

import clipit.block.Series;
import clipit.block.Ticks;
import clipit.io.AudioOutput;
import clipit.io.lossy.Bitrate;
import clipit.io.meta.Loop;
import clipit.key.Spelling;
import clipit.level.CodecLevel;
import clipit.level.CodecTrial;
import clipit.level.Decision;
import clipit.level.Gains;
import clipit.level.MakeUpGain;
import clipit.level.PeakGoal;
import clipit.meter.LoudnessSteps;
import clipit.notice.Warnings;
import clipit.stage.Attenuation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a track until the ceiling and the goal hold for what a player will hear, and writes the
 * best of its rounds. The gain has been found before: this only turns down the overs, and makes up
 * what that and the codec take. On an album, that last figure has been found before too.
 */
final class LossyRender {
  private static final int MOST_ROUNDS = 10;

  /** The later rounds leave the gain alone, so that the ceiling is sure to settle. */
  private static final int ROUNDS_WITH_GAIN = 4;

  /** No round is added for a smaller miss of the loudness or of the peak. */
  private static final double CLOSE_ENOUGH_DB = 0.1;

  /** Mending the last overs takes a little loudness, which is not worth starting over for. */
  private static final double CLOSE_ENOUGH_LATER_LU = 0.15;

  private static final double PROMISED_CEILING_DB = 0.05;
  private static final double PROMISED_LOUDNESS_LU = 0.18;
  private static final double PROMISED_PEAK_DB = 0.2;

  private final Track track;
  private final Decision decision;
  private final MakeUpGain.@Nullable Start onAlbum;
  private final boolean setsPeak;
  private final double loudness;

  LossyRender(Track track, Decision decision, MakeUpGain.@Nullable Start onAlbum) {
    this.track = track;
    this.decision = decision;
    this.onAlbum = onAlbum;
    boolean levelled = !track.path().delivery().has(Delivery.DELTA);
    PeakGoal peak = track.path().delivery().find(Delivery.NORMALIZE);
    setsPeak =
        levelled
            && peak != null
            && !track.path().delivery().get(Delivery.CEILING).isBelow(peak.decibels())
            && (onAlbum == null || onAlbum.holdsPeak());
    loudness = !levelled ? Double.NaN : onAlbum == null ? decision.level() : onAlbum.loudness();
  }

  RenderResult run(AudioOutput output) throws IOException {
    List<Encodes.Round> best = new ArrayList<>();
    try (Encodes encodes = new Encodes(track, decision.gains(), output.lossy()::start)) {
      CodecLevel level = onAlbum == null ? CodecLevel.UNITY : onAlbum.level();
      int rounds = 0;
      while (level != null && rounds < MOST_ROUNDS) {
        Encodes.Round round = encodes.encode(level, Series.of());
        best.add(best.isEmpty() || fault(round) < fault(best.get(0)) ? 0 : 1, round);
        if (best.size() > 1) {
          best.remove(1).close();
        }
        level = next(round, ++rounds, excessDb(best.get(0)) > CodecTrial.TOLERANCE_DB);
      }
      output.write(best.get(0).stream());
      return conclude(encodes, best.get(0), output.lossy().bitrate(), rounds);
    } finally {
      for (Encodes.Round round : best) {
        round.close();
      }
    }
  }

  private static double excessDb(Encodes.Round round) {
    return round.trial().excessDb();
  }

  /** Returns how far a round is under its goal, in LU or dB. */
  private double miss(Encodes.Round round) {
    double miss =
        setsPeak
            ? -excessDb(round) - MakeUpGain.UNDER_PEAK_DB
            : loudness - LoudnessSteps.level(List.of(round.trial().steps()));
    return Double.isFinite(miss) ? miss : 0;
  }

  /** Any over is worse than a miss. */
  private double fault(Encodes.Round round) {
    return Math.abs(miss(round))
        + (excessDb(round) > CodecTrial.TOLERANCE_DB ? 100 * (1 + excessDb(round)) : 0);
  }

  /** Returns null if there is nothing left to gain by another round. */
  private @Nullable CodecLevel next(Encodes.Round round, int number, boolean noneHolds)
      throws IOException {
    CodecTrial trial = round.trial();
    CodecLevel used = round.level();
    boolean over = excessDb(round) > CodecTrial.TOLERANCE_DB;
    if (changesGain(round, number, over)) {
      double stepDb =
          !setsPeak && Double.isNaN(loudness) ? 0 : MakeUpGain.step(decision, List.of(trial), used);
      if (Math.abs(stepDb) > CodecTrial.TOLERANCE_DB || (over && number == 1)) {
        return new CodecLevel(
            used.makeUpDb() + stepDb,
            setsPeak
                ? used.attenuation()
                : withLoops(trial.forStep(used.attenuation(), stepDb), round.frames()),
            used.keepsSeams());
      }
    }
    return over && (noneHolds || !setsPeak)
        ? new CodecLevel(
            used.makeUpDb(),
            withLoops(trial.forOvers(used.attenuation(), number, setsPeak), round.frames()),
            used.keepsSeams() && (number < 2 || !trial.isOverAtAnEnd()))
        : null;
  }

  /** The first overs change the gain too, as turning them down takes loudness. */
  private boolean changesGain(Encodes.Round round, int number, boolean over) {
    boolean early = number == 1 || setsPeak;
    return onAlbum == null
        && number <= ROUNDS_WITH_GAIN
        && ((over && early)
            || Math.abs(miss(round)) > (early ? CLOSE_ENOUGH_DB : CLOSE_ENOUGH_LATER_LU));
  }

  private Attenuation withLoops(Attenuation attenuation, long frames) throws IOException {
    Ticks ticks = new Ticks(track.format().sampleRate());
    Attenuation matched = attenuation;
    for (Loop loop : track.playback().loops()) {
      matched =
          matched.matched(
              ticks.of(Math.min(loop.start(), frames)), ticks.of(Math.min(loop.end(), frames) - 1));
    }
    return matched;
  }

  private RenderResult conclude(Encodes encodes, Encodes.Round round, Bitrate bitrate, int rounds)
      throws IOException {
    Warnings warnings = track.playback().warnings();
    double excessDb = excessDb(round);
    double miss = miss(round);
    boolean capped =
        decision.gains().capped()
            || (decision.gains().use() != Gains.Use.NONE
                && round.level().makeUpDb() >= decision.roomDb()
                && miss > CLOSE_ENOUGH_DB);
    if (excessDb > PROMISED_CEILING_DB) {
      warnings.add(
          "once decoded, it passes "
              + encodes.lowestCeiling()
              + " by "
              + Spelling.fixed(excessDb, 2)
              + " dB; raise the bit rate");
    } else if (setsPeak && !capped && miss > 0 && excessDb < -PROMISED_PEAK_DB) {
      warnings.add(
          "once decoded, it peaks "
              + Spelling.fixed(-excessDb, 2)
              + " dB under "
              + encodes.lowestCeiling()
              + "; raise the bit rate");
    }
    if (!setsPeak && Math.abs(miss) > PROMISED_LOUDNESS_LU && !(capped && miss > 0)) {
      warnings.add(MakeUpGain.missed(miss));
    }
    Track.Written written = encodes.written();
    if (track.path().hasSeams()
        && Objects.requireNonNull(track.path().kind().codec()).overlap() == 0) {
      warnings.add(
          track.path().kind().codec()
              + " cannot be given the audio beyond a file's ends, so its seams may tick; write"
              + " Opus, MP3 or AAC");
    }
    if (round.frames() != written.frames()) {
      warnings.add("it decodes to " + round.frames() + " frames instead of " + written.frames());
    }
    Attenuation attenuation = round.level().attenuation();
    return track.conclude(
        new Track.Written(
            written.gains().cappedIf(capped),
            written.chain(),
            written.output(),
            round.meters(),
            written.frames()),
        new RenderResult.Encoded(
            bitrate,
            rounds,
            round.level().makeUpDb(),
            attenuation.deepestDb(),
            attenuation.share()),
        onAlbum != null);
  }
}
