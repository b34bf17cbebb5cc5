package clipit.meter;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.dsp.Levels;
import clipit.dsp.Rows;
import clipit.key.Spelling;
import org.jspecify.annotations.Nullable;

/** Finds a few samples far beyond full scale in audio that otherwise stays within it. */
public final class WildSamples extends OrderedProcessor {
  /** No mix has so few overs if one of them is this high, which is 18 dB. */
  private static final float WILD = 8;

  private static final int MOST = 100;
  private static final int FEWEST_FRAMES_FOR_EACH = 1000;

  private final int sampleRate;
  private int count;
  private float highest;
  private long highestAt;

  public WildSamples(int sampleRate) {
    this.sampleRate = sampleRate;
  }

  @Override
  protected void processInOrder(Block block) {
    for (float[] samples : block.samples()) {
      boolean over = count <= MOST && Rows.highest(samples, 0, block.frames()) > 1;
      for (int i = 0; over && i < block.frames(); i++) {
        float size = Math.abs(samples[i]);
        count += size > 1 ? 1 : 0;
        if (size > highest || (size == highest && position() + i < highestAt)) {
          highest = size;
          highestAt = position() + i;
        }
      }
    }
  }

  /** Returns how many there are, and where the highest is; null if there are none. */
  public @Nullable String describe() {
    if (highest < WILD || count > Math.min(MOST, position() / FEWEST_FRAMES_FOR_EACH)) {
      return null;
    }
    return (count == 1 ? "a wild sample of +" : count + " wild samples of up to +")
        + Spelling.fixed(Levels.toDecibels(highest), 0)
        + " dBFS at "
        + Spelling.clock((double) highestAt / sampleRate);
  }
}
