package clipit.level;

import clipit.dsp.Levels;

/**
 * The gains that were found for a file, in dB; NaN for one that was not set.
 *
 * @param pushed whether the loudness gain goes before the chain
 */
public record Gains(double relativeDb, double loudnessDb, boolean pushed, double normalizeDb) {
  public static final Gains NONE = new Gains(Double.NaN, Double.NaN, false, Double.NaN);

  static Gains relative(double decibels) {
    return new Gains(decibels, Double.NaN, false, Double.NaN);
  }

  static Gains push(double decibels) {
    return new Gains(Double.NaN, decibels, true, Double.NaN);
  }

  Gains withLoudness(double decibels) {
    return new Gains(relativeDb, decibels, false, Double.NaN);
  }

  Gains withNormalize(double decibels) {
    return new Gains(relativeDb, Double.NaN, false, decibels);
  }

  /** Whether a gain for loudness or for the peak was found. */
  public boolean isSet() {
    return !Double.isNaN(loudnessDb) || !Double.isNaN(normalizeDb);
  }

  /** Returns these with that gain changed. */
  public Gains raisedBy(double decibels) {
    return new Gains(relativeDb, loudnessDb + decibels, pushed, normalizeDb + decibels);
  }

  /** The factor g in chain(g·x)/g. */
  public double scale() {
    return factor(relativeDb);
  }

  public double beforeChain() {
    return pushed ? factor(loudnessDb) : 1;
  }

  public double afterChain() {
    return pushed ? 1 : factor(loudnessDb) * factor(normalizeDb);
  }

  private static double factor(double decibels) {
    return Double.isNaN(decibels) ? 1 : Levels.toFactor(decibels);
  }
}
