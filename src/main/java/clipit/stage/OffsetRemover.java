package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.block.OrderedProcessor;
import clipit.dsp.Rows;
import java.util.Arrays;

/**
 * The DC blocker, started on any offset that the stream has from its first frame, which would
 * otherwise come out as a pop. The first frame cannot tell that, as a sound may start at full
 * level.
 */
public final class OffsetRemover extends OrderedProcessor {
  private static final double SURVEYED_SECONDS = 0.5;
  private static final double START_SECONDS = 0.001;
  private static final int WINDOWS = 9;

  private final Layout layout;
  private final int surveyed;
  private final Lookaround lookaround;
  private final DcBlocker blocker;

  public OffsetRemover(Layout layout) {
    this.layout = layout;
    surveyed = (int) (SURVEYED_SECONDS * layout.sampleRate());
    lookaround = new Lookaround(layout.channels(), 0, surveyed);
    blocker = new DcBlocker(layout);
  }

  @Override
  public int latency() {
    return surveyed;
  }

  @Override
  protected void processInOrder(Block block) {
    float[][] window = lookaround.pass(block);
    for (int channel = 0; channel < window.length; channel++) {
      if (block.position() == 0 && block.frames() > 0) {
        int known = block.isLast() ? Math.min(surveyed, block.frames()) : surveyed;
        blocker.startOn(channel, offsetOf(window[channel], known));
      }
    }
    blocker.process(block);
  }

  /**
   * An offset is a mean on which nearly all windows agree, in a stream that does not start at 0.
   */
  private double offsetOf(float[] samples, int count) {
    int hop = count / (WINDOWS + 1);
    double[] means = new double[WINDOWS];
    for (int i = 0; i < 2 * hop; i++) {
      double weight = (1 - StrictMath.cos(Math.PI * (i + 0.5) / hop)) / (2 * hop);
      for (int number = 0; number < WINDOWS; number++) {
        means[number] += weight * samples[number * hop + i];
      }
    }
    Arrays.sort(means);
    double size = Math.abs(means[WINDOWS / 2]);
    int start = (int) Math.min(count, 1 + START_SECONDS * layout.sampleRate());
    return size > 2 * (means[WINDOWS - 2] - means[1]) && Rows.highest(samples, 0, start) > size / 2
        ? means[WINDOWS / 2]
        : 0;
  }
}
