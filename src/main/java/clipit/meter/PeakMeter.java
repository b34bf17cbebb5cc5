package clipit.meter;

import clipit.block.Layout;
import clipit.block.Processor;

/** The highest point of a stream. */
public interface PeakMeter extends Processor {
  float peak();

  static PeakMeter of(boolean truePeak, Layout layout) {
    return truePeak ? new TruePeakMeter(layout) : new LevelMeter(layout, 1, null);
  }
}
