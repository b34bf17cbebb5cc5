package clipit.stage;

import clipit.block.Block;
import java.util.Arrays;

/** Finds the samples that pass the ceiling. */
final class SamplePeakFinder implements PeakFinder {
  private final float ceiling;

  SamplePeakFinder(double ceiling) {
    this.ceiling = PeakFinder.atMost(ceiling);
  }

  @Override
  public boolean find(Block block, float[] peaks) {
    Arrays.fill(peaks, 0, block.frames(), 0);
    boolean over = false;
    for (float[] samples : block.samples()) {
      over |= find(samples, block.frames(), ceiling, peaks);
    }
    return over;
  }

  private static boolean find(float[] samples, int count, float ceiling, float[] peaks) {
    boolean over = false;
    for (int i = 0; i < count; i++) {
      float magnitude = Math.abs(samples[i]);
      if (magnitude > ceiling) {
        peaks[i] = Math.max(peaks[i], magnitude);
        over = true;
      }
    }
    return over;
  }

  @Override
  public int latency() {
    return 0;
  }
}
