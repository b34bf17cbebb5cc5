package clipit.level;

import clipit.meter.LoudnessScale;
import clipit.notice.Warnings;
import java.io.IOException;

/** The gain between the chain and the ceiling that gives a loudness. */
final class LoudnessGain {
  /** How much harder than by plain arithmetic the ceiling may be driven. */
  private static final double MOST_EXTRA_DB = 24;

  private LoudnessGain() {}

  static Decision find(
      LoudnessGoal goal,
      LoudnessScale scale,
      Gains gains,
      double mostDb,
      Programme programme,
      Warnings warnings)
      throws IOException {
    double wanted =
        goal.matchesInput()
            ? Measurements.loudness(programme, scale, Measurable::playInput)
            : goal.level();
    double plain =
        wanted
            - Measurements.loudness(
                programme, scale, (file, meter) -> file.playChain(gains, meter));
    if (!Double.isFinite(plain)) {
      warnings.add(LoudnessSearch.NO_LOUDNESS);
      return Decision.of(gains);
    }
    LoudnessSearch search = new LoudnessSearch(wanted, plain, MOST_EXTRA_DB, mostDb);
    search.converge(
        LoudnessSearch.EXACT_LU,
        gainDb ->
            Measurements.loudness(
                programme,
                scale,
                (file, meter) -> file.playResult(gains.with(Gains.Use.LOUDNESS, gainDb), meter)));
    return search.conclude(gains, Gains.Use.LOUDNESS, scale, warnings);
  }
}
