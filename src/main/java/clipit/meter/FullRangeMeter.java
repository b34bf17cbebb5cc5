package clipit.meter;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.dsp.filter.OnePole;

/** Tells whether a channel holds more than the deep bass of an LFE. */
public final class FullRangeMeter extends OrderedProcessor {
  /** Three such high-passes leave under 1% of the power at 120 Hz, where an LFE ends. */
  private static final double HERTZ = 250;

  private static final int ORDER = 3;
  private static final double LEAST_SHARE = 0.02;

  /** This is −70 dBFS, so that dither or hiss alone does not count. */
  private static final double LEAST_POWER = 1e-7;

  private final int channel;
  private final OnePole[] lowPasses;
  private double energy;
  private double trebleEnergy;

  public FullRangeMeter(int channel, int sampleRate) {
    this.channel = channel;
    lowPasses = OnePole.perChannel(HERTZ, sampleRate, ORDER);
  }

  @Override
  protected void processInOrder(Block block) {
    float[] samples = block.samples()[channel];
    for (int i = 0; i < block.frames(); i++) {
      double treble = samples[i];
      energy += treble * treble;
      for (OnePole lowPass : lowPasses) {
        treble -= lowPass.next(treble);
      }
      trebleEnergy += treble * treble;
    }
  }

  public boolean isFullRange() {
    return trebleEnergy > Math.max(LEAST_SHARE * energy, LEAST_POWER * (double) position());
  }

  public boolean isOnlyBass() {
    return !isFullRange() && energy > LEAST_POWER * (double) position();
  }
}
