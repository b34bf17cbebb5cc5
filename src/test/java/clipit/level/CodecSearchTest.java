package clipit.level;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.block.Ticks;
import clipit.meter.CodecErrorMeter;
import clipit.meter.LoudnessScale;
import clipit.meter.LoudnessSteps;
import clipit.meter.TickValues;
import clipit.notice.Warnings;
import clipit.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rounds of a lossy render, on a made-up codec that keeps only figures. */
class CodecSearchTest {
  private static final int TICKS = 400;
  private static final int OVER_AT = 200;
  private static final PeakGoal CEILING = new PeakGoal(0, false);

  private final Warnings warnings = new Warnings();
  private boolean clips;

  private static CodecGoal goal(double loudness, boolean reached, double roomDb) {
    Gains gains = Gains.NONE.with(Gains.Use.LOUDNESS, 3);
    return new CodecGoal(new Decision(gains, loudness, reached, roomDb), CEILING, false, true);
  }

  /** The sound peaks at half the ceiling, but for one tick. */
  private CodecTrial encode(CodecLevel level, double lufs, double lossDb, double overDb) {
    TickValues given = new TickValues(null);
    TickValues decoded = new TickValues(null);
    TickValues errors = new TickValues(null);
    TickValues energies = new TickValues(null);
    double[] steps = new double[TICKS / 10];
    for (int tick = 0; tick < TICKS; tick++) {
      double gain = Signals.factor(level.makeUpDb()) * level.dips().at(tick);
      double threshold = level.threshold() == null ? 9 : level.threshold().at(tick);
      given.set(tick, (float) Math.min(threshold, gain * (tick == OVER_AT ? 1 : 0.5)));
      decoded.set(tick, given.get(tick) * (float) Signals.factor(tick == OVER_AT ? overDb : 0));
      errors.set(tick, 0.01f);
      energies.set(tick, (float) (0.01 * gain * gain * Math.pow(10, (lufs + 0.691) / 10)));
      steps[tick / 10] += energies.get(tick);
    }
    return new CodecTrial(
        level,
        new CodecTrial.Peaks(
            new CodecErrorMeter.Readings(TICKS, given, decoded, errors),
            new TickValues(null),
            1,
            true),
        new CodecTrial.Loudness(steps(steps, 0), steps(steps, lossDb), energies),
        new Seams(List.of(), false, new Ticks(48_000)),
        clips);
  }

  private static LoudnessSteps steps(double[] energies, double lossDb) {
    double[] seconds = new double[energies.length];
    Arrays.fill(seconds, 0.1);
    return new LoudnessSteps(
        Arrays.stream(energies).map(energy -> energy * Math.pow(10, -lossDb / 10)).toArray(),
        seconds,
        1,
        LoudnessScale.LUFS);
  }

  private CodecSearch run(CodecSearch start, double lufs, double lossDb, double overDb) {
    CodecSearch search = start;
    while (search.next() != null) {
      search = search.after(encode(search.next(), lufs, lossDb, overDb));
    }
    return search;
  }

  @Test
  void harmlessCodecEncodesOnce() {
    CodecSearch search = run(CodecSearch.of(goal(-14, true, 99)), -14, 0.05, -1);
    assertThat(search.encodes()).isOne();
    assertThat(search.best().level()).isEqualTo(CodecLevel.UNITY);
  }

  @Test
  void lossIsMadeUpAndAnOverIsTurnedDownOnlyWhereItIs() {
    CodecSearch search = run(CodecSearch.of(goal(-14, true, 99)), -14, 0.5, 1);
    CodecLevel level = search.best().level();
    assertThat(search.encodes()).isEqualTo(2);
    assertThat(level.makeUpDb()).isCloseTo(0.5, within(0.03));
    assertThat(Signals.db(level.dips().at(OVER_AT))).isBetween(-2.5, -1.5);
    assertThat(level.dips().at(OVER_AT - 10)).isOne();
    search.goal().conclude(search.best(), warnings);
    assertThat(warnings.all()).isEmpty();
  }

  @Test
  void goalOutOfReachGetsBackOnlyWhatTheCodecTook() {
    CodecSearch search = run(CodecSearch.of(goal(-16, false, 99)), -16, 0.5, 1);
    assertThat(search.best().level().makeUpDb()).isCloseTo(0.5, within(0.01));
  }

  @Test
  void capHoldsForTheCodecToo() {
    CodecSearch search = run(CodecSearch.of(goal(-14, true, 0.2)), -14, 1, -3);
    assertThat(search.best().level().makeUpDb()).isEqualTo(0.2);
    assertThat(search.goal().conclude(search.best(), warnings).capped()).isTrue();
    assertThat(warnings.all()).isEmpty();
  }

  @Test
  void albumHasOneGainEvenForATrackThatCouldNotBeTried() {
    Map<Integer, CodecTrial> trials =
        Map.of(0, encode(CodecLevel.UNITY, -14, 0.2, -3), 2, encode(CodecLevel.UNITY, -14, 0.6, 1));
    AlbumGain album = AlbumGain.of(goal(-14, true, 99)).after(goal(-14, true, 99), trials, false);
    double makeUpDb = album.searchOf(0).next().makeUpDb();
    assertThat(makeUpDb).isCloseTo(0.4, within(0.03));
    assertThat(album.searchOf(1).next().makeUpDb()).isEqualTo(makeUpDb);
    assertThat(run(album.searchOf(2), -14, 0.6, 1.5).best().level().makeUpDb()).isEqualTo(makeUpDb);
    assertThat(album.decision().level() - album.conclude(warnings)).isCloseTo(-14, within(0.03));
  }

  @Test
  void besideLosslessTracksTheLossyOnesGetBackTheirOwnLoudness() {
    Map<Integer, CodecTrial> trials = Map.of(1, encode(CodecLevel.UNITY, -20, 0.3, -3));
    assertThat(
            AlbumGain.of(goal(-14, true, 99))
                .after(goal(-14, true, 99), trials, true)
                .searchOf(1)
                .next())
        .extracting(CodecLevel::makeUpDb)
        .satisfies(makeUpDb -> assertThat(makeUpDb).isCloseTo(0.3, within(0.03)));
  }

  @Test
  void afterThePerceptualStageAnOverLowersItsThresholdAndNotTheGain() {
    clips = true;
    CodecLevel level = run(CodecSearch.of(goal(-14, true, 99)), -14, 0, 1).best().level();
    assertThat(Signals.db(level.threshold().at(OVER_AT))).isBetween(-2.0, -1.0);
    assertThat(level.threshold().at(OVER_AT - 10)).isOne();
    assertThat(level.dips().deepestDb()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"5,0.5,6", "40,0,0"})
  void quietPassagesAreNeverRaisedBySixDecibels(double lossDb, double leastDb, double mostDb) {
    CodecSearch search = run(CodecSearch.of(goal(-12, true, 99)), -14, lossDb, -9);
    assertThat(search.best().level().makeUpDb()).isBetween(leastDb, mostDb);
    search.goal().conclude(search.best(), warnings);
    assertThat(warnings.all().get(0).text()).contains("too quiet");
  }
}
