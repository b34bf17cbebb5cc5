package clipit.meter;

import clipit.block.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The weighted energy of a stream in steps of a tenth or a hundredth of a second, the last of which
 * may be shorter. From these follow the gated loudness and the loudness range of one stream, or of
 * several in a row.
 *
 * @param weight how many times each step counts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LoudnessSteps(
    double[] energies, double[] seconds, double weight, LoudnessScale scale) {
  private static final double OFFSET_LU = -0.691;
  private static final double ABSOLUTE_GATE = StrictMath.pow(10, (-70 - OFFSET_LU) / 10);
  private static final double RELATIVE_GATE = 0.1;
  private static final double RANGE_GATE = 0.01;
  private static final double SILENCE = 1e-20;

  /** These are 0.4 s and 3 s, less what steps of whole frames can fall short by. */
  private static final double BLOCK_SECONDS = 0.398;

  private static final double SHORT_TERM_SECONDS = 2.998;
  private static final double STEP_SECONDS = 0.098;
  private static final int FEWEST_STEADY_STEPS = 5;

  /** For its loudness range, a file is followed by 1.5 s of silence. */
  private static final int SILENT_STEPS = 15;

  /** These steps, standing for so many times as much audio. */
  public LoudnessSteps times(double factor) {
    return new LoudnessSteps(energies, seconds, weight * factor, scale);
  }

  /**
   * Returns these steps as they would be with a gain for each tick, given the energies of the
   * ticks.
   */
  public LoudnessSteps withGains(TickValues ticks, IntToDoubleFunction gain) {
    double[] changed = new double[energies.length];
    for (int step = 0; step < changed.length; step++) {
      double before = 0;
      double after = 0;
      for (int i = 0; i < scale.ticksPerStep(); i++) {
        int tick = scale.ticksPerStep() * step + i;
        double factor = gain.applyAsDouble(tick);
        before += ticks.get(tick) + Double.MIN_NORMAL;
        after += (ticks.get(tick) + Double.MIN_NORMAL) * factor * factor;
      }
      changed[step] = energies[step] * (after / before);
    }
    return new LoudnessSteps(changed, seconds, weight, scale);
  }

  /**
   * In LUFS; negative infinity if nothing passes −70 LUFS. A programme that is shorter than a block
   * is one block of its own length.
   */
  public static double loudness(List<LoudnessSteps> streams) {
    return new Blocks(streams, BLOCK_SECONDS).loudness(ABSOLUTE_GATE);
  }

  /**
   * Returns what a gain is worked out from: the RMS, or the loudness even if that is under −70
   * LUFS. It is negative infinity for silence.
   */
  public static double level(List<LoudnessSteps> streams) {
    if (!streams.isEmpty() && streams.get(0).scale.windowTicks() > 0) {
      return toLufs(streams.stream().mapToDouble(LoudnessSteps::loudestWindow).max().orElse(0));
    }
    if (streams.isEmpty() || !streams.get(0).scale.rms()) {
      Blocks blocks = new Blocks(streams, BLOCK_SECONDS);
      double standard = blocks.loudness(ABSOLUTE_GATE);
      return Double.isFinite(standard) ? standard : blocks.loudness(SILENCE);
    }
    double energy = 0;
    double length = 0;
    for (LoudnessSteps stream : streams) {
      energy += stream.weight * Arrays.stream(stream.energies).sum();
      length += stream.weight * Arrays.stream(stream.seconds).sum();
    }
    return 10 * StrictMath.log10(energy > SILENCE * length ? energy / length : 0);
  }

  /** A sound that is shorter than the window counts as followed by silence. */
  private double loudestWindow() {
    int length = scale.windowTicks();
    double sum = 0;
    double most = 0;
    for (int step = 0; step < energies.length; step++) {
      sum += energies[step] - (step < length ? 0 : energies[step - length]);
      most = Math.max(most, sum);
    }
    return most * Ticks.PER_SECOND / length;
  }

  /**
   * Returns the loudness range to EBU Tech 3342, in LU; NaN if there is no loudness. What is
   * shorter than a block has a range of 0.
   */
  static double range(List<LoudnessSteps> streams) {
    List<LoudnessSteps> followed = new ArrayList<>(streams);
    if (streams.stream().flatMapToDouble(stream -> Arrays.stream(stream.seconds)).sum()
        > SHORT_TERM_SECONDS) {
      double[] tenths = new double[SILENT_STEPS + 1];
      Arrays.fill(tenths, 0.1);
      followed.add(new LoudnessSteps(new double[tenths.length], tenths, 1, LoudnessScale.LUFS));
    }
    Blocks blocks = new Blocks(followed, SHORT_TERM_SECONDS);
    double gate = Math.max(ABSOLUTE_GATE, RANGE_GATE * blocks.meanAbove(ABSOLUTE_GATE));
    double[] sorted = blocks.sortedAbove(gate);
    int span = sorted.length - 1;
    return span < 0
        ? Double.NaN
        : toLufs(sorted[(int) Math.round(0.95 * span)])
            - toLufs(sorted[(int) Math.round(0.10 * span)]);
  }

  /**
   * Returns how far the louder tenths of a second stand above the quieter ones, leaving silence
   * aside. It is 0 if there is next to nothing else, and infinite if the streams are too short.
   */
  public static double spreadDb(List<LoudnessSteps> streams) {
    Blocks blocks = new Blocks(streams, STEP_SECONDS);
    double[] sorted = blocks.sortedAbove(SILENCE);
    if (blocks.count < FEWEST_STEADY_STEPS) {
      return Double.POSITIVE_INFINITY;
    }
    int outliers = Math.max(1, sorted.length / 20);
    return sorted.length <= 2 * outliers
        ? 0
        : toLufs(sorted[sorted.length - 1 - outliers]) - toLufs(sorted[outliers]);
  }

  static double toLufs(double power) {
    return OFFSET_LU + 10 * StrictMath.log10(power > SILENCE ? power : 0);
  }

  /** The power of the block that starts at each step. */
  private static final class Blocks {
    private final double[] powers;
    private final double[] weights;
    private final int count;

    Blocks(List<LoudnessSteps> streams, double blockSeconds) {
      int steps = streams.stream().mapToInt(stream -> stream.seconds.length).sum();
      powers = new double[steps];
      weights = new double[steps];
      double[] lengths = new double[steps];
      int at = 0;
      for (LoudnessSteps stream : streams) {
        for (int step = 0; step < stream.seconds.length; step++, at++) {
          powers[at] = stream.energies[step];
          lengths[at] = stream.seconds[step];
          weights[at] = stream.weight * stream.seconds[step];
        }
      }
      int whole = addUp(lengths, blockSeconds);
      if (whole == 0 && steps > 0) {
        powers[0] =
            Arrays.stream(powers).sum() / Math.max(Double.MIN_NORMAL, Arrays.stream(lengths).sum());
        weights[0] = 1;
        whole = 1;
      }
      count = whole;
    }

    /**
     * Turns the energies into powers, and returns how many whole blocks there are. The very last
     * step is unfinished, and ends none.
     */
    private int addUp(double[] lengths, double blockSeconds) {
      for (int first = 0; ; first++) {
        double energy = 0;
        double length = 0;
        for (int step = first; length < blockSeconds; step++) {
          if (step >= powers.length - 1) {
            return first;
          }
          energy += powers[step];
          length += lengths[step];
        }
        powers[first] = energy / length;
      }
    }

    double[] sortedAbove(double gate) {
      return Arrays.stream(powers, 0, count).filter(power -> power > gate).sorted().toArray();
    }

    double loudness(double lowest) {
      return toLufs(meanAbove(Math.max(lowest, RELATIVE_GATE * meanAbove(lowest))));
    }

    double meanAbove(double gate) {
      double sum = 0;
      double total = 0;
      for (int block = 0; block < count; block++) {
        sum += powers[block] > gate ? weights[block] * powers[block] : 0;
        total += powers[block] > gate ? weights[block] : 0;
      }
      return total == 0 ? 0 : sum / total;
    }
  }
}
