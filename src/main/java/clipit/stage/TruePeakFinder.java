package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.dsp.TruePeakDetector;
import java.util.Arrays;
import java.util.List;

/** Finds where the waveform between the samples passes the ceiling, on any of three meters. */
final class TruePeakFinder implements PeakFinder {
  /** The steeper meters are costly, so they count only where the standard one reads within 2 dB. */
  private static final float NEAR = 0.8f;

  private final TruePeakDetector standard = TruePeakDetector.standard();
  private final List<TruePeakDetector> steeper = TruePeakDetector.steeper();
  private final float ceiling;
  private final Lookaround lookaround;

  TruePeakFinder(double ceiling, Layout layout) {
    this.ceiling = PeakFinder.atMost(ceiling);
    lookaround = new Lookaround(layout.channels(), latency(), latency());
  }

  @Override
  public boolean find(Block block, float[] peaks) {
    float[][] window = lookaround.advance(block);
    int count = block.frames();
    Arrays.fill(peaks, 0, count, 0);
    boolean over = false;
    for (int channel = 0; channel < window.length; channel++) {
      System.arraycopy(window[channel], latency(), block.samples()[channel], 0, count);
      over |= find(window[channel], block, peaks);
    }
    return over;
  }

  private boolean find(float[] window, Block block, float[] peaks) {
    int count = block.frames();
    float[] first = block.scratch(Block.Scratch.SIDE, count)[0];
    Arrays.fill(first, 0, count, 0);
    if (standard.detect(window, latency(), count, NEAR * ceiling, first, block.workspace()) == 0) {
      return false;
    }
    float[] second = block.scratch(Block.Scratch.SECOND_WINDOW, count)[0];
    Arrays.fill(second, 0, count, 0);
    for (TruePeakDetector detector : steeper) {
      detector.detect(window, latency(), count, ceiling, second, block.workspace());
    }
    boolean over = false;
    for (int i = 0; i < count; i++) {
      if (first[i] > ceiling || (second[i] > 0 && first[i] > 0)) {
        peaks[i] = Math.max(peaks[i], Math.max(first[i], second[i]));
        over = true;
      }
    }
    return over;
  }

  @Override
  public int latency() {
    return steeper.get(steeper.size() - 1).reach();
  }
}
