package clipit.meter;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import clipit.io.sample.Speakers;
import java.util.Arrays;

/** Integrated loudness to ITU-R BS.1770. It keeps one number for each tenth of a second. */
public final class LoudnessMeter extends OrderedProcessor {
  private static final int STEPS_PER_SECOND = 10;
  private static final int STEPS_PER_BLOCK = 4;
  private static final double OFFSET_LU = -0.691;
  private static final double ABSOLUTE_GATE = StrictMath.pow(10, (-70 - OFFSET_LU) / 10);
  private static final double RELATIVE_GATE = 0.1;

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

  /** In LUFS; negative infinity for under 400 ms, or when nothing passes the gate at −70 LUFS. */
  public double loudness() {
    double relativeGate = RELATIVE_GATE * meanAbove(ABSOLUTE_GATE);
    return OFFSET_LU + 10 * StrictMath.log10(meanAbove(Math.max(ABSOLUTE_GATE, relativeGate)));
  }

  private double meanAbove(double gate) {
    double sum = 0;
    int count = 0;
    for (int first = 0; first + STEPS_PER_BLOCK <= stepCount; first++) {
      double power = 0;
      for (int step = first; step < first + STEPS_PER_BLOCK; step++) {
        power += steps[step];
      }
      power /= (double) (stepStart(first + STEPS_PER_BLOCK) - stepStart(first));
      if (power > gate) {
        sum += power;
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }
}
