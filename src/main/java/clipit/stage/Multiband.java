package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.block.Processor;
import clipit.block.Turnstile;
import clipit.dsp.filter.OnePole;

/** Two bands that sum to the input, each with its own curve and its share of the dry signal. */
public final class Multiband implements Processor {
  private final DrivenCurve lowShaper;
  private final DrivenCurve highShaper;
  private final OnePole[] crossovers;
  private final Turnstile turnstile = new Turnstile();
  private final Lookaround lowLookaround;
  private final Lookaround highLookaround;

  /** The two shapers must oversample alike. */
  public Multiband(double crossover, DrivenCurve low, DrivenCurve high, Layout layout) {
    lowShaper = low;
    highShaper = high;
    crossovers = OnePole.perChannel(crossover, layout.sampleRate(), layout.channels());
    lowLookaround = new Lookaround(layout.channels(), low.reach(), low.reach());
    highLookaround = new Lookaround(layout.channels(), low.reach(), low.reach());
  }

  @Override
  public void process(Block block) {
    float[][] low = block.scratch(Block.Scratch.SIDE, block.frames() + latency());
    turnstile.enter(block);
    for (int channel = 0; channel < crossovers.length; channel++) {
      split(crossovers[channel], block.samples()[channel], low[channel], block.frames());
    }
    turnstile.leave();

    float[][] lowWindow = lowLookaround.window(block, Block.Scratch.SECOND_WINDOW);
    lowLookaround.fill(block, low, lowWindow);
    float[][] highWindow = highLookaround.advance(block);
    for (int channel = 0; channel < crossovers.length; channel++) {
      lowShaper.apply(lowWindow[channel], low[channel], block);
      highShaper.apply(highWindow[channel], block.samples()[channel], block);
      Gain.add(low[channel], 1, block.samples()[channel], block.frames());
    }
  }

  /** Leaves the high band where the input was. */
  private static void split(OnePole crossover, float[] samples, float[] low, int count) {
    for (int i = 0; i < count; i++) {
      double filtered = crossover.next(samples[i]);
      low[i] = (float) filtered;
      samples[i] = (float) (samples[i] - filtered);
    }
  }

  @Override
  public int latency() {
    return lowShaper.reach();
  }
}
