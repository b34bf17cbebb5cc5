package clipit.level;

import clipit.dsp.Levels;
import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.Unit;
import clipit.key.Value;
import clipit.meter.DistortionMeter;
import clipit.notice.Warnings;

/**
 * How much a chain is to add to the sound.
 *
 * @param text as it was written
 */
public record DistortionGoal(double decibels, String text) {
  /** The search ends within this, which is what the manual promises less a rounding. */
  public static final double CLOSE_ENOUGH_DB = 0.09;

  /** The search starts with the input's peak here, in dBFS, and goes so far either way. */
  private static final double FIRST_PEAK_DB = 3;

  private static final double REACH_DB = 72;

  /** A clipper adds nothing under its threshold, and a level of minus infinity gives no slope. */
  private static final double DEEPEST_MISS_DB = 30;

  /** Reads a share such as 3%, or a level such as -30dB. */
  public static DistortionGoal parse(String name, String text) {
    String clean = Spelling.normalise(text);
    boolean share = clean.endsWith("%");
    if (share || clean.matches("-.*|0db")) {
      Domain domain =
          share ? Domain.range(Unit.SHARE, 0, 1e6) : Domain.range(Unit.DECIBELS, -1e6, 0);
      Value value = domain.parse(name, text);
      double decibels = share ? Levels.toDecibels(value.number()) : value.number();
      if (decibels >= -100 && decibels <= 0) {
        return new DistortionGoal(decibels, value.text());
      }
    }
    String fix = " is no amount of distortion; use 0.001% to 100%, or -100dB to 0dB";
    throw new SettingException(name + " " + Spelling.quote(text) + fix);
  }

  /** Returns a level as a musician knows it, such as 0.35%. */
  public static String percent(double decibels) {
    double percent = 100 * Levels.toFactor(decibels);
    return percent < 0.01
        ? "under 0.01%"
        : Spelling.fixed(percent, percent < 1 ? 2 : percent < 10 ? 1 : 0) + "%";
  }

  /** Returns the search for the gain at which the chain sees an input with that peak. */
  public GainSearch search(double peakDb) {
    double first = FIRST_PEAK_DB - peakDb;
    return GainSearch.of(decibels, first, first + REACH_DB).downTo(first - REACH_DB);
  }

  /** Returns a reading as the search takes it. */
  public double levelOf(DistortionMeter.Reading reading) {
    return Math.max(decibels - DEEPEST_MISS_DB, reading.decibels());
  }

  /** Returns the gain that a search came to. A miss is a warning. */
  public Gains conclude(GainSearch search, Warnings warnings) {
    GainSearch.Trial best = search.best();
    if (Math.abs(best.miss()) > LevelGoals.TOLERANCE_DB) {
      String bound = (best.miss() > 0 ? "at most " : "at least ") + percent(decibels - best.miss());
      String given = best.miss() >= DEEPEST_MISS_DB ? "next to none" : bound;
      String fix = "; ask for another amount, or change the chain or its blend";
      warnings.add("cannot reach a distortion of " + text + ": this chain gives " + given + fix);
    }
    return Gains.relative(best.gainDb());
  }

  @Override
  public String toString() {
    return text;
  }
}
