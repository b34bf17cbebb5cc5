package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Turnstile;
import clipit.dsp.Zeros;
import java.util.Arrays;

/**
 * Notes the peak of each short window of a stream, as the limiter would see it. It holds frames
 * back.
 */
public final class WindowPeaks implements Processor {
  private final PeakFinder finder;
  private final int window;
  private final Turnstile turnstile = new Turnstile();
  private float[] peaks = new float[64];
  private long position;

  /** Peaks under the floor count as 0. */
  public WindowPeaks(double floor, boolean truePeak, Layout layout, int window) {
    finder = truePeak ? new TruePeakFinder(floor, layout) : new SamplePeakFinder(floor);
    this.window = window;
  }

  @Override
  public void process(Block block) {
    float[] found = block.scratch(Block.Scratch.LINKED, block.frames() + finder.latency())[0];
    finder.find(block, found);
    turnstile.enter(block);
    int needed = (int) ((position + block.frames()) / window) + 1;
    peaks = needed > peaks.length ? Arrays.copyOf(peaks, 2 * needed) : peaks;
    for (int i = Zeros.skip(found, 0, block.frames());
        i < block.frames();
        i = Zeros.skip(found, i + 1, block.frames())) {
      int at = (int) ((position + i) / window);
      peaks[at] = Math.max(peaks[at], found[i]);
    }
    position += block.frames();
    turnstile.leave();
  }

  public float[] peaks() {
    return Arrays.copyOf(peaks, (int) (position / window) + 1);
  }

  public float highest() {
    float highest = 0;
    for (float peak : peaks) {
      highest = Math.max(highest, peak);
    }
    return highest;
  }
}
