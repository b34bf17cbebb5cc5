package clipit.level;

import clipit.dsp.Levels;

/**
 * The gains that were found for a file, in dB; NaN for one that was not set.
 *
 * @param pushed whether the loudness gain goes before the chain
 * @param mostDb the cap on the gain for loudness or for the peak
 */
public record Gains(
    double relativeDb, double loudnessDb, boolean pushed, double normalizeDb, double mostDb) {
  public static final Gains NONE =
      new Gains(Double.NaN, Double.NaN, false, Double.NaN, Double.POSITIVE_INFINITY);

  static Gains relative(double decibels) {
    return new Gains(decibels, Double.NaN, false, Double.NaN, Double.POSITIVE_INFINITY);
  }

  static Gains push(double decibels) {
    return new Gains(Double.NaN, decibels, true, Double.NaN, Double.POSITIVE_INFINITY);
  }

  Gains withLoudness(double decibels) {
    return new Gains(relativeDb, decibels, false, Double.NaN, Double.POSITIVE_INFINITY);
  }

  Gains withNormalize(double decibels) {
    return new Gains(relativeDb, Double.NaN, false, decibels, Double.POSITIVE_INFINITY);
  }

  /** Whether a gain for loudness or for the peak was found. */
  public boolean isSet() {
    return !Double.isNaN(loudnessDb) || !Double.isNaN(normalizeDb);
  }

  /** Returns these with that gain changed. */
  public Gains raisedBy(double decibels) {
    return new Gains(relativeDb, loudnessDb + decibels, pushed, normalizeDb + decibels, mostDb)
        .atMost(mostDb);
  }

  Gains atMost(double decibels) {
    return new Gains(
        relativeDb,
        Math.min(loudnessDb, decibels),
        pushed,
        Math.min(normalizeDb, decibels),
        decibels);
  }

  /** Whether the gain is as high as it may be. */
  public boolean isCapped() {
    return loudnessDb >= mostDb || normalizeDb >= mostDb;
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
