package clipit.meter;

import clipit.block.Layout;
import clipit.io.file.Spool;
import clipit.io.sample.Speakers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Loudness to ITU-R BS.1770, or plain RMS. It keeps one number for each tenth of a second. */
public final class LoudnessMeter extends TickMeter {
  private final LoudnessScale scale;
  private final double[] weights;

  /** There are none for RMS. */
  private final KWeighting[] filters;

  private final double[] energies;
  private final SlidingPower momentary = new SlidingPower(0.4);
  private final SlidingPower shortTerm = new SlidingPower(3);
  private double[] steps = new double[64];
  private int stepCount;
  private double earlierInStep;
  private @Nullable TickValues tickEnergies;

  public LoudnessMeter(Layout layout, Speakers speakers, LoudnessScale scale) {
    super(layout.sampleRate());
    weights = ChannelWeights.of(speakers).clone();
    this.scale = scale;
    if (scale.rms()) {
      Arrays.fill(weights, 1.0 / weights.length);
    } else if (scale.dualMono() && weights.length == 1) {
      weights[0] = 2;
    }
    energies = new double[weights.length];
    filters = new KWeighting[scale.rms() ? 0 : weights.length];
    for (int channel = 0; channel < filters.length; channel++) {
      filters[channel] = new KWeighting(layout.sampleRate());
    }
  }

  @Override
  void add(int channel, float[] samples, int from, int to) {
    energies[channel] =
        filters.length == 0
            ? LevelMeter.addSquares(energies[channel], samples, from, to)
            : filters[channel].addEnergy(energies[channel], samples, from, to);
  }

  private double energyOfStep() {
    double sum = 0;
    for (int channel = 0; channel < energies.length; channel++) {
      sum += weights[channel] * energies[channel];
    }
    return sum;
  }

  @Override
  void endTick(long tick, int frames) {
    double energy = energyOfStep();
    momentary.add(energy - earlierInStep, frames);
    shortTerm.add(energy - earlierInStep, frames);
    if (tickEnergies != null) {
      tickEnergies.set((int) tick - 1, (float) (energy - earlierInStep));
    }
    earlierInStep = energy;
    if (tick % scale.ticksPerStep() == 0) {
      if (stepCount == steps.length) {
        steps = Arrays.copyOf(steps, 2 * stepCount);
      }
      steps[stepCount++] = energy;
      Arrays.fill(energies, 0);
      earlierInStep = 0;
    }
  }

  /** Returns where the energy of each tick will be kept from now on. */
  public TickValues keepTicks(@Nullable Spool spool) {
    tickEnergies = new TickValues(spool);
    return tickEnergies;
  }

  double maxMomentary() {
    return LoudnessSteps.toLufs(momentary.highest(energy() / sampleRate()));
  }

  double maxShortTerm() {
    return LoudnessSteps.toLufs(shortTerm.highest(energy() / sampleRate()));
  }

  private double energy() {
    return Arrays.stream(steps).reduce(energyOfStep(), Double::sum);
  }

  public LoudnessSteps steps() {
    double[] all = Arrays.copyOf(steps, stepCount + 1);
    double[] seconds = new double[all.length];
    all[stepCount] = energyOfStep();
    for (int step = 0; step < all.length; step++) {
      long first = (long) scale.ticksPerStep() * step;
      all[step] /= sampleRate();
      seconds[step] =
          (double) (Math.min(frames(), frameOf(first + scale.ticksPerStep())) - frameOf(first))
              / sampleRate();
    }
    return new LoudnessSteps(all, seconds, 1, scale);
  }
}
