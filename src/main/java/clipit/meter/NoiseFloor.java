package clipit.meter;

import clipit.dsp.Levels;
import java.util.Arrays;

/** The power of the quietest 0.4 s that holds no digital silence. It is fed tick by tick. */
final class NoiseFloor {
  /** Codecs decode silence as an offset, or as noise of up to −118 dBFS. */
  private static final double SILENCE = Levels.toFactor(2 * -116);

  /** A codec smears a sound into the silence beside it for up to so many ticks. */
  private static final int SMEAR = 6;

  private final SlidingPower window = new SlidingPower(0.4);

  /** These are the latest windows, which a silence may yet turn out to be too close to. */
  private final double[] pending = new double[SMEAR];

  private long ticks;
  private long cleanFrom;
  private double lowest = Double.POSITIVE_INFINITY;

  NoiseFloor() {
    Arrays.fill(pending, Double.POSITIVE_INFINITY);
  }

  /** The offset's part of the energy counts for the floor, but does not make a tick sound. */
  void add(double energy, double offsetEnergy, int frames) {
    window.add(energy, frames);
    int place = (int) (ticks++ % SMEAR);
    if (energy - offsetEnergy <= SILENCE * frames) {
      cleanFrom = ticks + SMEAR;
      Arrays.fill(pending, Double.POSITIVE_INFINITY);
    }
    lowest = Math.min(lowest, pending[place]);
    pending[place] =
        ticks - cleanFrom >= window.ticks() ? window.latest() : Double.POSITIVE_INFINITY;
  }

  /**
   * A stream that is shorter than the window counts as one, with the given power. It is 0 if there
   * is none.
   */
  double power(double ofAll) {
    double least = lowest;
    for (double power : pending) {
      least = Math.min(least, power);
    }
    return Double.isFinite(least) ? least : cleanFrom == 0 ? ofAll : 0;
  }
}
