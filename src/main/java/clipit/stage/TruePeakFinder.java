package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.dsp.Zeros;
import clipit.dsp.oversampling.PeakBound;
import clipit.dsp.oversampling.TruePeakDetector;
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
    float[][] window = lookaround.pass(block);
    int count = block.frames();
    Zeros.clear(peaks, 0, count);
    boolean over = false;
    for (int channel = 0; channel < window.length; channel++) {
      for (int at = 0; at < count; at += TruePeakDetector.PIECE) {
        int length = Math.min(TruePeakDetector.PIECE, count - at);
        if (!PeakBound.staysUnder(
            ceiling, window[channel], at, at + length + 2 * latency(), block.workspace())) {
          over |= find(window[channel], at, length, block, peaks);
        }
      }
    }
    return over;
  }

  private boolean find(float[] window, int at, int count, Block block, float[] peaks) {
    float[] first = block.scratch(Block.Scratch.SIDE, count)[0];
    Zeros.clear(first, 0, count);
    if (standard.detect(window, latency() + at, count, NEAR * ceiling, first, block.workspace())
        == 0) {
      return false;
    }
    float[] second = block.scratch(Block.Scratch.SECOND_WINDOW, count)[0];
    Zeros.clear(second, 0, count);
    int from = Zeros.skip(first, 0, count);
    int to = count;
    while (first[to - 1] == 0) {
      to--;
    }
    for (TruePeakDetector detector : steeper) {
      detector.detect(window, latency() + at + from, to - from, ceiling, second, block.workspace());
    }
    boolean over = false;
    for (int i = from; i < to; i++) {
      if (first[i] > ceiling || (second[i - from] > 0 && first[i] > 0)) {
        peaks[at + i] = Math.max(peaks[at + i], Math.max(first[i], second[i - from]));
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
