package clipit.meter;

import java.util.Arrays;
import java.util.List;

/**
 * The weighted energy of a stream in steps of a tenth of a second, the last of which may be
 * shorter. From these follows the gated loudness of one stream, or of several in a row.
 */
public final class LoudnessSteps {
  private static final double OFFSET_LU = -0.691;
  private static final double ABSOLUTE_GATE = StrictMath.pow(10, (-70 - OFFSET_LU) / 10);
  private static final double RELATIVE_GATE = 0.1;

  /** 0.4 s, less what steps of whole frames can fall short by. */
  private static final double BLOCK_SECONDS = 0.398;

  private final double[] energies;
  private final double[] seconds;
  private final double weight;

  /** Each step counts so many times. */
  LoudnessSteps(double[] energies, double[] seconds, double weight) {
    this.energies = energies;
    this.seconds = seconds;
    this.weight = weight;
  }

  /** These steps, standing for so many times as much audio. */
  public LoudnessSteps times(double factor) {
    return new LoudnessSteps(energies, seconds, weight * factor);
  }

  /**
   * In LUFS; negative infinity if nothing passes −70 LUFS. A programme that is shorter than a block
   * is one block of its own length.
   */
  public static double loudness(List<LoudnessSteps> streams) {
    int count = 0;
    for (LoudnessSteps stream : streams) {
      count += stream.seconds.length;
    }
    double[] powers = new double[count];
    double[] lengths = new double[count];
    double[] weights = new double[count];
    int at = 0;
    for (LoudnessSteps stream : streams) {
      for (int step = 0; step < stream.seconds.length; step++, at++) {
        powers[at] = stream.energies[step];
        lengths[at] = stream.seconds[step];
        weights[at] = stream.weight * stream.seconds[step];
      }
    }
    int blocks = intoBlocks(powers, lengths);
    if (blocks == 0 && count > 0) {
      powers[0] = Arrays.stream(powers).sum() / Arrays.stream(lengths).sum();
      weights[0] = 1;
      blocks = 1;
    }
    double gate =
        Math.max(ABSOLUTE_GATE, RELATIVE_GATE * meanAbove(ABSOLUTE_GATE, powers, weights, blocks));
    return OFFSET_LU + 10 * StrictMath.log10(meanAbove(gate, powers, weights, blocks));
  }

  /**
   * Replaces each energy by the power of the block that starts there, and returns how many whole
   * blocks there are. The very last step is unfinished, and ends none.
   */
  private static int intoBlocks(double[] energies, double[] lengths) {
    for (int first = 0; ; first++) {
      double energy = 0;
      double length = 0;
      for (int step = first; length < BLOCK_SECONDS; step++) {
        if (step >= energies.length - 1) {
          return first;
        }
        energy += energies[step];
        length += lengths[step];
      }
      energies[first] = energy / length;
    }
  }

  private static double meanAbove(double gate, double[] powers, double[] weights, int count) {
    double sum = 0;
    double total = 0;
    for (int block = 0; block < count; block++) {
      sum += powers[block] > gate ? weights[block] * powers[block] : 0;
      total += powers[block] > gate ? weights[block] : 0;
    }
    return total == 0 ? 0 : sum / total;
  }
}
