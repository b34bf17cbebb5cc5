package clipit.level;

import clipit.block.Series;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
import clipit.meter.LoudnessSteps;
import clipit.notice.Warnings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The gain before the chain that gives a loudness. Every trial has to run the chain, so the search
 * begins on excerpts without oversampling, and the whole programme is rendered only to confirm it.
 */
final class PushGain {
  /** How much harder than by plain arithmetic the chain may be driven. */
  private static final double MOST_EXTRA_DB = 36;

  private static final int MOST_SAMPLED_FILES = 32;

  /** Under this, trying the real chain on the excerpts saves too little. */
  private static final double WORTHWHILE_SAVING = 4;

  /**
   * Where the chain takes back less of the gain, the excerpts are right enough for a codec's own
   * gain to do the rest.
   */
  private static final double LIGHT_WORK_DB = 0.1;

  /** One file's loudness, and its excerpts if it is among those that stand for the programme. */
  private record Input(LoudnessSteps steps, @Nullable Excerpts sample) {}

  private PushGain() {}

  static Decision find(
      LoudnessGoal goal, LoudnessScale scale, double mostDb, Programme programme, Warnings warnings)
      throws IOException {
    List<LoudnessSteps> steps = new ArrayList<>();
    List<Excerpts> excerpts = new ArrayList<>();
    int every = (programme.size() + MOST_SAMPLED_FILES - 1) / MOST_SAMPLED_FILES;
    int sharing = Math.min(programme.size(), MOST_SAMPLED_FILES);
    for (Input input :
        programme.each((number, file) -> measure(file, scale, number % every == 0, sharing))) {
      steps.add(input.steps);
      if (input.sample != null) {
        excerpts.add(input.sample);
      }
    }
    double original = LoudnessSteps.level(steps);
    if (!Double.isFinite(original)) {
      warnings.add(LoudnessSearch.NO_LOUDNESS);
      return Decision.of(Gains.NONE);
    }
    double wanted = goal.matchesInput() ? original : goal.level();
    LoudnessSearch search = new LoudnessSearch(wanted, wanted - original, MOST_EXTRA_DB, mostDb);
    boolean estimated = estimate(search, excerpts, original);
    LoudnessSearch.Trial whole =
        gainDb ->
            Measurements.loudness(
                programme, scale, (file, meter) -> file.playResult(pushedBy(gainDb), meter));
    if (!programme.keepsTrials()) {
      search.approach(whole);
    } else if (!estimated || Math.abs(search.gainDb() - (wanted - original)) > LIGHT_WORK_DB) {
      search.converge(LoudnessSearch.TOLERANCE_LU, whole);
    }
    return search.conclude(Gains.NONE, Gains.Use.PUSH, scale, warnings);
  }

  private static Gains pushedBy(double decibels) {
    return Gains.NONE.with(Gains.Use.PUSH, decibels);
  }

  private static Input measure(Measurable file, LoudnessScale scale, boolean sampled, int sharing)
      throws IOException {
    LoudnessMeter meter = file.loudnessMeter(scale);
    Excerpts sample = sampled ? new Excerpts(file, scale, sharing) : null;
    file.playInput(sample == null ? meter : Series.of(meter, sample));
    return new Input(meter.steps(), sample);
  }

  /**
   * Excerpts differ from the whole in loudness, but much less in how that changes. It returns
   * whether the real chain was tried.
   */
  private static boolean estimate(LoudnessSearch search, List<Excerpts> excerpts, double original)
      throws IOException {
    double offset = original - Excerpts.loudness(excerpts, null, true);
    if (!Double.isFinite(offset)) {
      return false;
    }
    search.approach(gainDb -> offset + Excerpts.loudness(excerpts, pushedBy(gainDb), true));
    if (Excerpts.saving(excerpts) >= WORTHWHILE_SAVING) {
      search.approach(gainDb -> offset + Excerpts.loudness(excerpts, pushedBy(gainDb), false));
    }
    return Excerpts.saving(excerpts) >= WORTHWHILE_SAVING;
  }
}
