package clipit.dsp.oversampling;

/**
 * What oversampling one stage has spent on one stream, and how near it has come to its accuracy.
 */
public final class FactorTally {
  private long frames;
  private long weighted;
  private int highest = 1;
  private double error;
  private double energy;
  private double wantedDb = Double.POSITIVE_INFINITY;

  /** Notes that the stage has one factor throughout. */
  public synchronized void setFixed(int factor) {
    highest = factor;
  }

  synchronized void add(int frameCount, long factorSum, int highestFactor) {
    frames += frameCount;
    weighted += factorSum;
    highest = Math.max(highest, highestFactor);
  }

  synchronized void addError(double errorEnergy, double outputEnergy) {
    error += errorEnergy;
    energy += outputEnergy;
  }

  public synchronized void setWanted(double accuracyDb) {
    wantedDb = accuracyDb;
  }

  /** Audio that is not clipped at all counts as 1. */
  public synchronized double meanFactor() {
    return frames == 0 ? highest : (double) weighted / frames;
  }

  public synchronized int highestFactor() {
    return highest;
  }

  public synchronized double wantedDb() {
    return wantedDb;
  }

  /** An estimate of the error against the ideal stage. */
  public synchronized double reachedDb() {
    return error == 0 ? Double.NEGATIVE_INFINITY : 10 * StrictMath.log10(error / energy);
  }
}
