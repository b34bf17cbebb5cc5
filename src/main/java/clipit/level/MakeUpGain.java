package clipit.level;

import clipit.key.Spelling;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
import clipit.meter.LoudnessSteps;
import clipit.notice.Warnings;
import clipit.stage.Attenuation;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The gain before a codec that makes up for what it takes, and for the overs that are turned down.
 */
public final class MakeUpGain {
  /** How much more than the codec itself took may be added. */
  private static final double MOST_EXTRA_DB = 4;

  /** A peak is aimed this far under its goal, as the next encode moves it again. */
  public static final double UNDER_PEAK_DB = 0.1;

  private MakeUpGain() {}

  /**
   * Where one track of an album starts its encodes.
   *
   * @param loudness what the track is then expected to have
   * @param holdsPeak whether the album's highest peak is expected in this track
   */
  public record Start(CodecLevel level, double loudness, boolean holdsPeak) {}

  /**
   * An album's gains.
   *
   * @param starts by the numbers of its lossy tracks
   */
  public record OfAlbum(Decision decision, Map<Integer, Start> starts) {}

  private record Tried(int number, CodecTrial trial, LoudnessSteps uncoded) {}

  /** Returns the change of gain that the trials foretell for a goal, without another encode. */
  public static double step(Decision decision, List<CodecTrial> trials, CodecLevel used)
      throws IOException {
    double roomDb = decision.roomDb() - used.makeUpDb();
    if (decision.gains().use() == Gains.Use.PEAK) {
      double excessDb = excessDb(trials);
      return Double.isFinite(excessDb) ? Math.min(roomDb, -excessDb - UNDER_PEAK_DB) : 0;
    }
    double taken =
        decision.level() - LoudnessSteps.level(trials.stream().map(CodecTrial::steps).toList());
    // Where the goal is out of reach, more gain than the codec itself took would only flatten the
    // sound.
    if (!Double.isFinite(taken) || (!decision.reached() && !used.equals(CodecLevel.UNITY))) {
      return 0;
    }
    LoudnessSearch search =
        new LoudnessSearch(
            decision.level(),
            taken,
            decision.reached() ? MOST_EXTRA_DB - Math.max(0, used.makeUpDb()) : 0,
            roomDb);
    search.converge(LoudnessSearch.EXACT_LU, stepDb -> loudnessAfter(trials, used, stepDb));
    return search.gainDb();
  }

  private static double excessDb(List<CodecTrial> trials) {
    return trials.stream().mapToDouble(CodecTrial::excessDb).max().orElse(Double.NaN);
  }

  private static double loudnessAfter(List<CodecTrial> trials, CodecLevel used, double stepDb) {
    return LoudnessSteps.level(
        trials.stream().map(trial -> trial.after(used.attenuation(), stepDb)).toList());
  }

  /** Encodes each lossy track of an album once, and finds one gain for them all. */
  public static OfAlbum forAlbum(
      Decision decision, LoudnessScale scale, Programme album, Warnings warnings)
      throws IOException {
    List<Optional<Tried>> all =
        album.each(
            (number, file) -> {
              LoudnessMeter uncoded = file.loudnessMeter(scale);
              return Optional.ofNullable(file.tryCodec(decision.gains(), uncoded))
                  .map(trial -> new Tried(number, trial, uncoded.steps()));
            });
    List<Tried> lossy = all.stream().flatMap(Optional::stream).toList();
    List<CodecTrial> trials = lossy.stream().map(Tried::trial).toList();
    boolean mixed = lossy.size() < all.size();
    boolean ofLoudness = decision.gains().setsLoudness();
    // Beside lossless tracks, the lossy ones get back their own loudness, which keeps the balance.
    double wanted =
        mixed ? LoudnessSteps.level(lossy.stream().map(Tried::uncoded).toList()) : decision.level();
    double stepDb =
        mixed && !ofLoudness
            ? 0
            : step(
                new Decision(
                    decision.gains(),
                    ofLoudness ? wanted : Double.NaN,
                    decision.reached(),
                    decision.roomDb()),
                trials,
                CodecLevel.UNITY);
    double miss = ofLoudness ? wanted - loudnessAfter(trials, CodecLevel.UNITY, stepDb) : 0;
    boolean capped = stepDb >= decision.roomDb() && miss > LoudnessSearch.EXACT_LU;
    if (Math.abs(miss) > LoudnessSearch.TOLERANCE_LU && !capped) {
      warnings.add(missed(miss));
    }
    double highestDb = excessDb(trials);
    Map<Integer, Start> starts = new HashMap<>();
    for (Tried track : lossy) {
      starts.put(
          track.number,
          new Start(
              new CodecLevel(
                  stepDb,
                  ofLoudness ? track.trial.forStep(Attenuation.NONE, stepDb) : Attenuation.NONE,
                  true),
              ofLoudness
                  ? loudnessAfter(List.of(track.trial), CodecLevel.UNITY, stepDb)
                  : Double.NaN,
              !mixed && track.trial.excessDb() == highestDb));
    }
    return new OfAlbum(
        new Decision(
            decision.gains().cappedIf(capped),
            decision.level() - (Double.isFinite(miss) ? miss : 0),
            decision.reached(),
            decision.roomDb()),
        starts);
  }

  /** Returns the warning for a decoded loudness that is so much under its goal. */
  public static String missed(double miss) {
    return "once decoded, it is "
        + Spelling.fixed(Math.abs(miss), 2)
        + " LU too "
        + (miss > 0 ? "quiet" : "loud")
        + "; raise the bit rate, or ask for less loudness";
  }
}
