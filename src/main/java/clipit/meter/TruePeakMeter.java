package clipit.meter;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.dsp.oversampling.PeakBound;
import clipit.dsp.oversampling.TruePeakDetector;
import clipit.dsp.oversampling.Workspace;

/** The highest point of the waveform between the samples. */
final class TruePeakMeter implements PeakMeter {
  private final TruePeakDetector detector = TruePeakDetector.standard();
  private final Lookaround lookaround;
  private final int sampleRate;
  private float peak;
  private Place place = Place.START;

  TruePeakMeter(Layout layout) {
    sampleRate = layout.sampleRate();
    lookaround = new Lookaround(layout.channels(), detector.reach(), detector.reach());
  }

  @Override
  public void process(Block block) {
    float[][] window = lookaround.window(block, Block.Scratch.WINDOW);
    int count = lookaround.fill(block, block.samples(), window);
    float[] unused = block.scratch(Block.Scratch.LINKED, count)[0];
    int reach = detector.reach();
    Workspace work = block.workspace();
    for (int channel = 0; channel < window.length; channel++) {
      for (int at = 0; at < count; at += TruePeakDetector.PIECE) {
        int length = Math.min(TruePeakDetector.PIECE, count - at);
        if (!PeakBound.staysUnder(peak(), window[channel], at, at + length + 2 * reach, work)) {
          float found = detector.detect(window[channel], reach + at, length, peak(), unused, work);
          raise(found, new Place((block.position() + at + length / 2.0) / sampleRate, channel));
        }
      }
    }
  }

  private synchronized void raise(float found, Place where) {
    place = found > peak ? where : place;
    peak = Math.max(peak, found);
  }

  /** It is the middle of a piece, so it is right to about a twentieth of a second. */
  synchronized Place place() {
    return place;
  }

  @Override
  public synchronized float peak() {
    return peak;
  }
}
