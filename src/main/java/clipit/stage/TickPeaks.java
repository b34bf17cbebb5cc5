package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Ticks;
import clipit.block.Turnstile;
import clipit.dsp.Levels;
import clipit.dsp.Zeros;
import clipit.meter.TickValues;

/**
 * Notes each tick's peak as the limiter would see it, as a factor of a ceiling. It holds frames
 * back.
 */
public final class TickPeaks implements Processor {
  /** Finding a true peak is costly, so it is noted only from this factor up. */
  private static final double LOWEST = Levels.toFactor(-1.5);

  private final PeakFinder finder;
  private final float ceiling;
  private final Ticks ticks;
  private final TickValues peaks;
  private final Turnstile turnstile = new Turnstile();
  private long position;

  public TickPeaks(double ceiling, boolean truePeak, Layout layout, TickValues peaks) {
    finder =
        truePeak
            ? new TruePeakFinder(LOWEST * ceiling, layout)
            : new SamplePeakFinder(LOWEST * ceiling);
    this.ceiling = (float) ceiling;
    this.peaks = peaks;
    ticks = new Ticks(layout.sampleRate());
  }

  @Override
  public void process(Block block) {
    float[] found = block.scratch(Block.Scratch.LINKED, block.frames() + finder.latency())[0];
    finder.find(block, found);
    turnstile.enter(block);
    synchronized (peaks) {
      for (int i = Zeros.skip(found, 0, block.frames());
          i < block.frames();
          i = Zeros.skip(found, i + 1, block.frames())) {
        peaks.raise(ticks.of(position + i), found[i] / ceiling);
      }
    }
    position += block.frames();
    turnstile.leave();
  }
}
