package clipit.level;

import clipit.block.Series;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessSteps;
import clipit.notice.Warnings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The gain before the chain that gives a loudness. Every trial has to run the chain, so the search
 * begins on digests without oversampling, and the whole programme is heard only to confirm it.
 */
final class PushGain {
  /** How much harder than by plain arithmetic the chain may be driven. */
  private static final double MOST_EXTRA_DB = 36;

  private static final int MOST_DIGESTS = 32;

  /** Under this, trying the real chain on the digests saves too little. */
  private static final double WORTHWHILE_SAVING = 4;

  /** One file's loudness, and its digest if it is among those that stand for the programme. */
  private record Heard(LoudnessSteps steps, @Nullable Digest digest) {}

  private PushGain() {}

  static Gains find(LoudnessGoal goal, Programme programme, Warnings warnings) throws IOException {
    List<LoudnessSteps> steps = new ArrayList<>();
    List<Digest> digests = new ArrayList<>();
    int every = (programme.size() + MOST_DIGESTS - 1) / MOST_DIGESTS;
    int sharing = Math.min(programme.size(), MOST_DIGESTS);
    for (Heard heard : programme.each((number, file) -> hear(file, number % every == 0, sharing))) {
      steps.add(heard.steps);
      if (heard.digest != null) {
        digests.add(heard.digest);
      }
    }
    double original = LoudnessSteps.loudness(steps);
    if (!Double.isFinite(original)) {
      warnings.add(LoudnessSearch.NO_LOUDNESS);
      return Gains.NONE;
    }
    double wanted = goal.matchesInput() ? original : goal.lufs();
    LoudnessSearch search =
        new LoudnessSearch(wanted, wanted - original, wanted - original + MOST_EXTRA_DB);
    rehearse(search, digests, original);
    search.approach(
        gainDb ->
            Listening.loudness(
                programme, (file, meter) -> file.playResult(Gains.push(gainDb), meter)));
    search.warnOfMiss(warnings);
    return Gains.push(search.gainDb());
  }

  private static Heard hear(Audible file, boolean digested, int sharing) throws IOException {
    LoudnessMeter meter = file.loudnessMeter();
    Digest digest = digested ? new Digest(file, sharing) : null;
    file.playInput(digest == null ? meter : Series.of(meter, digest));
    return new Heard(meter.steps(), digest);
  }

  /** Digests differ from the whole in loudness, but much less in how that changes. */
  private static void rehearse(LoudnessSearch search, List<Digest> digests, double original)
      throws IOException {
    double offset = original - Digest.loudness(digests, null, true);
    if (!Double.isFinite(offset)) {
      return;
    }
    search.approach(gainDb -> offset + Digest.loudness(digests, Gains.push(gainDb), true));
    if (Digest.saving(digests) >= WORTHWHILE_SAVING) {
      search.approach(gainDb -> offset + Digest.loudness(digests, Gains.push(gainDb), false));
    }
  }
}
