package clipit.meter;

import clipit.block.Block;
import clipit.block.Lookaround;
import clipit.dsp.oversampling.PeakBound;
import clipit.dsp.oversampling.TruePeakDetector;

/** The highest point of the waveform between the samples. */
final class TruePeakMeter implements PeakMeter {
  private final TruePeakDetector detector = TruePeakDetector.standard();
  private final Lookaround lookaround;
  private float peak;

  TruePeakMeter(int channels) {
    lookaround = new Lookaround(channels, detector.reach(), detector.reach());
  }

  @Override
  public void process(Block block) {
    float[][] window = lookaround.window(block, Block.Scratch.WINDOW);
    int count = lookaround.fill(block, block.samples(), window);
    float[] unused = block.scratch(Block.Scratch.LINKED, count)[0];
    for (float[] channel : window) {
      for (int at = 0; at < count; at += TruePeakDetector.PIECE) {
        int length = Math.min(TruePeakDetector.PIECE, count - at);
        if (!PeakBound.staysUnder(
            peak(), channel, at, at + length + 2 * detector.reach(), block.workspace())) {
          raise(
              detector.detect(
                  channel, detector.reach() + at, length, peak(), unused, block.workspace()));
        }
      }
    }
  }

  private synchronized void raise(float found) {
    peak = Math.max(peak, found);
  }

  @Override
  public synchronized float peak() {
    return peak;
  }
}
