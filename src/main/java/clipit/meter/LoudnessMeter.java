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
    return LoudnessSteps.loudness(List.of(steps()));
  }

  public LoudnessSteps steps() {
    double[] all = Arrays.copyOf(steps, stepCount + 1);
    double[] seconds = new double[all.length];
    for (int channel = 0; channel < energies.length; channel++) {
      all[stepCount] += weights[channel] * energies[channel];
    }
    for (int step = 0; step < all.length; step++) {
      all[step] /= sampleRate;
      seconds[step] =
          (double) (Math.min(position, stepStart(step + 1)) - stepStart(step)) / sampleRate;
    }
    return new LoudnessSteps(all, seconds, 1);
  }
}
