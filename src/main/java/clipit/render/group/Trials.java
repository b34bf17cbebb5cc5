package clipit.render.group;

import clipit.level.GainSearch;
import clipit.level.Gains;
import clipit.level.LevelGoals;
import clipit.level.PeakGoal;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The gains that one search has tried on a programme. None is tried twice. */
public final class Trials {
  private final Programme programme;
  private final LevelGoals goals;
  private final Gains relative;
  private final Map<Double, Programme.Reading> readings = new HashMap<>();
  private boolean startsClose;

  public Trials(Programme programme, LevelGoals goals, Gains relative) {
    this.programme = programme;
    this.goals = goals;
    this.relative = relative;
  }

  /** Ends a search whose trials only replay the chain's output, or at worst run it as it is. */
  public GainSearch afterChain(GainSearch search) throws IOException {
    return search.converge(GainSearch.EXACT_DB, this::levelAt);
  }

  /**
   * Ends a push. Albums do not spool, so their last small step is extrapolated instead of rendered.
   */
  public GainSearch pushed(GainSearch search, boolean likely) throws IOException {
    startsClose = likely;
    return programme.spools()
        ? search.converge(programme.closeEnoughDb(), this::levelAt)
        : search.approach(this::levelAt);
  }

  /** A ceiling may overrule a peak that is asked for, and more gain would not change that. */
  public double levelAt(double gainDb) throws IOException {
    Programme.Reading reading = at(gainDb);
    PeakGoal peak = goals.normalize();
    return peak == null || reading.limitedDb() == 0
        ? reading.level()
        : Math.min(peak.decibels(), reading.level() + reading.limitedDb());
  }

  public double overAt(double gainDb) throws IOException {
    return at(gainDb).overDb();
  }

  private Programme.Reading at(double gainDb) throws IOException {
    Programme.Reading reading = readings.get(gainDb);
    if (reading == null) {
      reading =
          programme.tryGain(
              goals, relative.with(goals.use(), gainDb), startsClose && readings.isEmpty());
      readings.put(gainDb, reading);
    }
    return reading;
  }
}
