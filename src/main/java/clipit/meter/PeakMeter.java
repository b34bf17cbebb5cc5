package clipit.meter;

import clipit.block.Processor;

/** The highest point of a stream. */
public interface PeakMeter extends Processor {
  float peak();

  static PeakMeter of(boolean truePeak, int channels) {
    return truePeak ? new TruePeakMeter(channels) : new LevelMeter(channels, 1);
  }
}
