package clipit.stage;

import clipit.block.Block;
import clipit.dsp.Zeros;

/** Finds the samples that pass the ceiling. */
final class SamplePeakFinder implements PeakFinder {
  private final float ceiling;

  SamplePeakFinder(double ceiling) {
    this.ceiling = PeakFinder.atMost(ceiling);
  }

  @Override
  public boolean find(Block block, float[] peaks) {
    int count = block.frames();
    float[] excess = block.scratch(Block.Scratch.SIDE, count)[0];
    Zeros.clear(peaks, 0, count);
    boolean over = false;
    for (float[] samples : block.samples()) {
      excess(samples, ceiling, excess, count);
      for (int i = Zeros.skip(excess, 0, count); i < count; i = Zeros.skip(excess, i, count)) {
        for (; i < count && excess[i] != 0; i++) {
          peaks[i] = Math.max(peaks[i], Math.abs(samples[i]));
        }
        over = true;
      }
    }
    return over;
  }

  /** Exactly zero under the ceiling. Unlike a comparison, this is vectorised. */
  private static void excess(float[] samples, float ceiling, float[] out, int count) {
    for (int i = 0; i < count; i++) {
      float over = Math.abs(samples[i]) - ceiling;
      out[i] = over + Math.abs(over);
    }
  }

  @Override
  public int latency() {
    return 0;
  }
}
