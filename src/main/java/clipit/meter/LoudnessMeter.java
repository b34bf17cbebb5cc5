package clipit.meter;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import clipit.io.sample.Speakers;
import java.util.Arrays;
import java.util.List;

/** Integrated loudness to ITU-R BS.1770. It keeps one number for each tenth of a second. */
public final class LoudnessMeter extends OrderedProcessor {
  private static final int STEPS_PER_SECOND = 10;
  private static final int STEPS_PER_BLOCK = 4;

  private final int sampleRate;
  private final double[] weights;
  private final KWeighting[] filters;
  private final double[] energies;
  private double[] steps = new double[64];
  private int stepCount;
  private long position;

  public LoudnessMeter(Layout layout, Speakers speakers) {
    sampleRate = layout.sampleRate();
    weights = ChannelWeights.of(speakers);
    energies = new double[weights.length];
    filters = new KWeighting[weights.length];
    for (int channel = 0; channel < filters.length; channel++) {
      filters[channel] = new KWeighting(sampleRate);
    }
  }

  @Override
  protected void processInOrder(Block block) {
    int from = 0;
    while (from < block.frames()) {
      long stepEnd = stepStart(stepCount + 1);
      int to = (int) Math.min(block.frames(), from + stepEnd - position);
      for (int channel = 0; channel < filters.length; channel++) {
        energies[channel] =
            filters[channel].addEnergy(energies[channel], block.samples()[channel], from, to);
      }
      position += to - from;
      from = to;
      if (position == stepEnd) {
        closeStep();
      }
    }
  }

  private long stepStart(int step) {
    return (long) step * sampleRate / STEPS_PER_SECOND;
  }

  private void closeStep() {
    if (stepCount == steps.length) {
      steps = Arrays.copyOf(steps, 2 * stepCount);
    }
    for (int channel = 0; channel < energies.length; channel++) {
      steps[stepCount] += weights[channel] * energies[channel];
      energies[channel] = 0;
    }
    stepCount++;
  }

  /** In LUFS; negative infinity when nothing passes the gate at −70 LUFS. */
  public double loudness() {
    return LoudnessBlocks.loudness(List.of(blocks()));
  }

  /** A stream that is shorter than a block is one block of its own length. */
  public LoudnessBlocks blocks() {
    if (stepCount < STEPS_PER_BLOCK) {
      double energy = energy(0, stepCount);
      for (int channel = 0; channel < energies.length; channel++) {
        energy += weights[channel] * energies[channel];
      }
      return new LoudnessBlocks(
          new double[] {energy / Math.max(1, position)},
          (double) position / stepStart(STEPS_PER_BLOCK));
    }
    double[] powers = new double[stepCount - STEPS_PER_BLOCK + 1];
    for (int first = 0; first < powers.length; first++) {
      int end = first + STEPS_PER_BLOCK;
      powers[first] = energy(first, end) / (double) (stepStart(end) - stepStart(first));
    }
    return new LoudnessBlocks(powers, 1);
  }

  private double energy(int firstStep, int endStep) {
    double sum = 0;
    for (int step = firstStep; step < endStep; step++) {
      sum += steps[step];
    }
    return sum;
  }
}
