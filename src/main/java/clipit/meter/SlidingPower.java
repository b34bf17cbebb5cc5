package clipit.meter;

import clipit.block.Ticks;

/** The mean power in a window that slides by ticks. */
final class SlidingPower {
  private final double[] energies;
  private final int[] lengths;
  private long ticks;
  private long frames;
  private double sum;
  private double largestSum;
  private double highest;

  SlidingPower(double seconds) {
    energies = new double[(int) Math.round(seconds * Ticks.PER_SECOND)];
    lengths = new int[energies.length];
  }

  void add(double energy, int length) {
    int place = (int) (ticks++ % energies.length);
    sum += energy - energies[place];
    frames += length - lengths[place];
    energies[place] = energy;
    lengths[place] = length;
    largestSum = Math.max(largestSum, sum);
    // The roundings of a loud passage would drown a quiet one.
    if (sum < 1e-6 * largestSum) {
      sum = 0;
      for (double kept : energies) {
        sum += kept;
      }
      largestSum = sum;
    }
    if (ticks >= energies.length && frames > 0) {
      highest = Math.max(highest, sum / frames);
    }
  }

  /**
   * A stream that is shorter than the window, and has that energy, counts as followed by silence.
   */
  double highest(double ofAll) {
    return ticks >= energies.length ? highest : ofAll * Ticks.PER_SECOND / energies.length;
  }
}
