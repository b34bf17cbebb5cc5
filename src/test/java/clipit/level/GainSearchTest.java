package clipit.level;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.meter.LoudnessScale;
import clipit.notice.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search on made-up curves of level against gain. */
class GainSearchTest {
  private static final LevelGoals TO_14 = goals("-14", null, Double.POSITIVE_INFINITY);

  private final Warnings warnings = new Warnings();
  private final List<Double> tried = new ArrayList<>();

  private static LevelGoals goals(String loudness, String peak, double mostDb) {
    return new LevelGoals(
        null,
        null,
        loudness == null ? null : LoudnessGoal.parse("", loudness),
        false,
        peak == null ? null : PeakGoal.parse("", peak),
        LoudnessScale.LUFS,
        mostDb,
        Double.POSITIVE_INFINITY,
        false);
  }

  private Decision decide(LevelGoals goals, DoubleUnaryOperator level) {
    GainSearch search =
        goals
            .search(level.applyAsDouble(0), 0, warnings)
            .converge(
                GainSearch.EXACT_DB,
                gainDb -> {
                  tried.add(gainDb);
                  return level.applyAsDouble(gainDb);
                });
    return goals.conclude(search, Gains.NONE, warnings);
  }

  @Test
  void plainGainTakesOneTrial() {
    assertThat(decide(TO_14, gain -> gain - 20).gains().decibels()).isEqualTo(6);
    assertThat(tried).containsExactly(6.0);
  }

  @Test
  void gainThatIsPartlyTakenBackIsFoundInFewTrials() {
    Decision decision = decide(TO_14, gain -> -20 + 10 * Math.tanh(gain / 10));
    assertThat(decision.gains().decibels()).isCloseTo(5 * Math.log(4), within(0.04));
    assertThat(tried).hasSizeLessThan(5);
  }

  /** A quiet passage comes in over the gate at 5 dB, and then rises with the gain. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 6})
  void dipOrStallIsNotTakenForTheEnd(double dip) {
    DoubleUnaryOperator level = gain -> gain < 5 ? -17 : -17 - dip + 0.6 * Math.max(0, gain - 7);
    Decision decision = decide(TO_14, level);
    assertThat(level.applyAsDouble(decision.gains().decibels())).isCloseTo(-14, within(0.02));
    assertThat(warnings.all()).isEmpty();
  }

  @Test
  void plateauEndsWhereItBeginsWithAWarning() {
    Decision decision = decide(TO_14, gain -> Math.min(gain - 20, -16 + 0.001 * gain));
    assertThat(decision.gains().decibels()).isEqualTo(6);
    assertThat(decision.reached()).isFalse();
    assertThat(warnings.all().get(0).text()).startsWith("cannot reach -14.0 LUFS, only -16.0");
    assertThat(tried).hasSize(3);
  }

  @Test
  void goalInsideAJumpEndsOnTheNearerSide() {
    Decision decision = decide(TO_14, gain -> gain - 20 + (gain > 5.5 ? 2 : 0));
    assertThat(decision.level()).isCloseTo(-14.5, within(0.05));
    assertThat(warnings.all()).hasSize(1);
  }

  @Test
  void capIsNeverPassedAndIsNoWarning() {
    Decision decision = decide(goals("-14", null, 2), gain -> gain - 20);
    assertThat(tried).containsExactly(2.0);
    assertThat(decision.gains().capped()).isTrue();
    assertThat(warnings.all()).isEmpty();
  }

  /** The fade of a quiet end takes more of a short file, the more that is raised. */
  @Test
  void peakIsTriedAndNotOnlyWorkedOut() {
    Decision decision = decide(goals(null, "-1", 200), gain -> gain - 50 - (gain > 20 ? 3.5 : 0));
    assertThat(decision.gains().decibels()).isCloseTo(52.5, within(0.02));
  }

  @Test
  void truerTrialsStartWhereCheapOnesEndedButAreNotSkipped() {
    GainSearch cheap = GainSearch.of(-14, 6, 40).approach(gain -> gain - 20).restarted();
    GainSearch whole = cheap.converge(GainSearch.NEAR_DB, gain -> gain - 22);
    assertThat(whole.trials()).extracting(GainSearch.Trial::gainDb).containsExactly(6.0, 8.0);
  }

  @Test
  void silenceHasNoSearch() {
    assertThat(TO_14.search(Double.NEGATIVE_INFINITY, 0, warnings)).isNull();
    assertThat(warnings.all().get(0).text()).contains("silent");
  }
}
