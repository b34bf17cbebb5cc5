package clipit.level;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the gain that gives a level, as a function of the trials so far. Curves and the ceiling
 * take back part of any gain, by an amount that only a trial can tell, so it goes by secants.
 *
 * @param lowestDb the least gain that is tried
 * @param highestDb the most
 * @param firstSlope the level that a decibel is expected to add, until two trials tell
 * @param allowedDb the most gain that a bound on the peaks allows, as far as that is known
 */
public record GainSearch(
    double goal,
    double firstDb,
    double lowestDb,
    double highestDb,
    double firstSlope,
    double allowedDb,
    List<Trial> trials) {
  /** No further trial is made for less, where trials are cheap. */
  public static final double EXACT_DB = 0.02;

  /** The same where each runs the chain. A meter with one decimal still reads the goal. */
  public static final double NEAR_DB = 0.05;

  private static final int MOST_TRIALS = 16;
  private static final double LONGEST_STEP_DB = 12;

  /** From a miss this small, a step this short is sure to land within the tolerance. */
  private static final double SURE_MISS_DB = 0.2;

  private static final double SURE_STEP_DB = 0.4;

  /** More than a product of floats is rounded by, so that a ceiling at the peak stays idle. */
  static final double ROUNDING_DB = 1.5e-6;

  /** Dither may pass a bound by this much, which no meter shows. */
  private static final double NEGLIGIBLE_DB = 0.004;

  /** A decibel that adds less level than this only flattens the sound. */
  private static final double FLAT = 0.02;

  /** A gain, and how far under the goal it left the level. */
  public record Trial(double gainDb, double miss) {}

  /** Measures the level that a gain gives. */
  public interface Meter<E extends Exception> {
    double levelAt(double gainDb) throws E;
  }

  static GainSearch of(double goal, double firstDb, double highestDb) {
    double none = Double.POSITIVE_INFINITY;
    return new GainSearch(goal, Math.min(firstDb, highestDb), -none, highestDb, 1, none, List.of());
  }

  GainSearch downTo(double leastDb) {
    return new GainSearch(goal, firstDb, leastDb, highestDb, firstSlope, allowedDb, trials);
  }

  /** Returns this search as one that has made a first trial, from which the slope is expected. */
  GainSearch after(Trial first, double slope) {
    return new GainSearch(goal, firstDb, lowestDb, highestDb, slope, allowedDb, List.of(first));
  }

  /** Returns this search, which must not have begun, with a bound on its gain. */
  public GainSearch upTo(double boundDb) {
    double most = boundDb - ROUNDING_DB;
    double first = Math.min(firstDb, most);
    return new GainSearch(
        goal, first, lowestDb, Math.min(highestDb, most), firstSlope, most, trials);
  }

  /** Returns this finished search with its gain {@link #lowered}. */
  public <E extends Exception> GainSearch within(Meter<E> over, Meter<E> level) throws E {
    double gainDb = lowered(best().gainDb, over);
    GainSearch held = new GainSearch(goal, gainDb, gainDb, gainDb, 1, gainDb, List.of());
    return gainDb == best().gainDb ? this : held.converge(0, level);
  }

  /**
   * Returns a gain, or else the highest under it that keeps a bound.
   *
   * @param over tells how far a gain is over the bound
   */
  static <E extends Exception> double lowered(double gainDb, Meter<E> over) throws E {
    double excess = over.levelAt(gainDb);
    double aim = NEGLIGIBLE_DB - NEAR_DB;
    return excess <= NEGLIGIBLE_DB
        ? gainDb
        : of(aim, gainDb, gainDb)
            .after(new Trial(gainDb, aim - excess), 1)
            .converge(NEAR_DB, over)
            .highestUpTo(NEGLIGIBLE_DB);
  }

  /** Makes trials until one is close enough, or none could come closer. */
  public <E extends Exception> GainSearch converge(double closeEnough, Meter<E> meter) throws E {
    return run(closeEnough, 0, meter);
  }

  /** Works as {@link #converge} does, but takes a last short step untried. */
  public <E extends Exception> GainSearch approach(Meter<E> meter) throws E {
    return run(EXACT_DB, SURE_STEP_DB, meter);
  }

  private <E extends Exception> GainSearch run(double closeEnough, double sureDb, Meter<E> meter)
      throws E {
    GainSearch search = this;
    for (Double gainDb = next(closeEnough); gainDb != null; gainDb = search.next(closeEnough)) {
      Trial last = search.trials.isEmpty() ? null : search.last();
      double stepDb = last == null ? Double.POSITIVE_INFINITY : gainDb - last.gainDb;
      double miss =
          last != null && Math.abs(last.miss) <= SURE_MISS_DB && Math.abs(stepDb) <= sureDb
              ? last.miss - search.slope() * stepDb
              : goal - meter.levelAt(gainDb);
      List<Trial> more = new ArrayList<>(search.trials);
      more.add(new Trial(gainDb, miss));
      search = new GainSearch(goal, firstDb, lowestDb, highestDb, firstSlope, allowedDb, more);
    }
    return search;
  }

  /** Returns the search for truer trials, from the gain and the slope that these have given. */
  public GainSearch restarted() {
    return new GainSearch(
        goal, best().gainDb, lowestDb, highestDb, Math.max(FLAT, slope()), allowedDb, List.of());
  }

  /** Returns the gain to try next; null if the search is over. */
  private @Nullable Double next(double closeEnough) {
    if (trials.isEmpty()) {
      return firstDb;
    }
    Trial last = last();
    if (Math.abs(last.miss) <= closeEnough || trials.size() == MOST_TRIALS) {
      return null;
    }
    double tooLoud = Double.POSITIVE_INFINITY;
    double tooQuiet = Double.NEGATIVE_INFINITY;
    for (Trial trial : trials) {
      tooLoud = trial.miss < 0 ? trial.gainDb : tooLoud;
      tooQuiet = trial.miss < 0 ? tooQuiet : trial.gainDb;
    }
    double stepDb = last.miss / Math.max(FLAT, slope());
    double next = last.gainDb + Math.max(-LONGEST_STEP_DB, Math.min(LONGEST_STEP_DB, stepDb));
    if (Double.isInfinite(tooLoud)) {
      // A gate that lets a quiet passage in makes the loudness stall or dip, and then rise again.
      // Only the highest gain can tell that from the end of the reach.
      next = slope() < FLAT ? highestDb : Math.min(highestDb, next);
      return next > last.gainDb ? next : null;
    }
    next = Math.max(lowestDb, next);
    if (tooLoud - tooQuiet < EXACT_DB / 2 || tooLoud <= lowestDb) {
      return null;
    }
    return next > tooQuiet && next < tooLoud ? next : (tooQuiet + tooLoud) / 2;
  }

  private Trial last() {
    return trials.get(trials.size() - 1);
  }

  private double slope() {
    if (trials.size() < 2) {
      return firstSlope;
    }
    Trial before = trials.get(trials.size() - 2);
    double slope = (before.miss - last().miss) / (last().gainDb - before.gainDb);
    return Double.isFinite(slope) ? slope : 1;
  }

  /** Out of reach, more gain must be worth the flattening that it costs. */
  Trial best() {
    boolean reached = Math.abs(last().miss) <= LevelGoals.TOLERANCE_DB;
    double cost = reached ? 0 : FLAT;
    return Collections.min(
        trials, Comparator.comparingDouble(trial -> Math.abs(trial.miss) + cost * trial.gainDb));
  }

  /** Returns the highest gain that was tried and stayed within a level, or else the lowest. */
  double highestUpTo(double level) {
    return trials.stream()
        .filter(trial -> goal - trial.miss <= level)
        .mapToDouble(Trial::gainDb)
        .max()
        .orElse(trials.stream().mapToDouble(Trial::gainDb).min().orElseThrow());
  }
}
