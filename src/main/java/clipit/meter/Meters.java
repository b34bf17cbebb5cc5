package clipit.meter;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.dsp.Levels;
import clipit.io.sample.AudioFormat;

/** Everything that goes into {@link Measures}. It leaves the audio as it is. */
public final class Meters implements Processor {
  private final Layout layout;
  private final LevelMeter level;
  private final TruePeakMeter truePeak;
  private final LoudnessMeter loudness;
  private final FlatTopMeter flatTops;

  public Meters(AudioFormat format) {
    layout = format.layout();
    level = new LevelMeter(layout.channels(), format.highestCode());
    truePeak = new TruePeakMeter(layout.channels());
    loudness = new LoudnessMeter(layout, format.speakers());
    flatTops = new FlatTopMeter(layout.channels(), 1 - format.highestCode());
  }

  @Override
  public void process(Block block) {
    level.process(block);
    truePeak.process(block);
    loudness.process(block);
    flatTops.process(block);
  }

  /** The result, once the last block has passed. */
  public Measures measures() {
    return new Measures(
        level.frames(),
        layout.sampleRate(),
        layout.channels(),
        Levels.toDecibels(level.peak()),
        Levels.toDecibels(truePeak.peak()),
        Levels.toDecibels(level.rms()),
        loudness.loudness(),
        level.dcOffset(),
        level.clipped(),
        flatTops.share());
  }
}
