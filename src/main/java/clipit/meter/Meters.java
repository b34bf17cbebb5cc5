package clipit.meter;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.dsp.Levels;
import clipit.io.sample.Speakers;

/** Everything that goes into {@link Measures}. It leaves the audio as it is. */
public final class Meters implements Processor {
  private final Layout layout;
  private final LevelMeter level;
  private final TruePeakMeter truePeak;
  private final LoudnessMeter loudness;

  /** A sample counts as clipped at −1 and at {@code highestCode}. */
  public Meters(Layout layout, Speakers speakers, float highestCode) {
    this.layout = layout;
    level = new LevelMeter(layout.channels(), highestCode);
    truePeak = new TruePeakMeter(layout.channels());
    loudness = new LoudnessMeter(layout, speakers);
  }

  @Override
  public void process(Block block) {
    level.process(block);
    truePeak.process(block);
    loudness.process(block);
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
        level.clipped());
  }
}
