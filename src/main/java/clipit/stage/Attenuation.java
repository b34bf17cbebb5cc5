package clipit.stage;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.dsp.Levels;
import java.util.Arrays;

/**
 * A slow gain that is lowered only around the places where a codec overshoots. It is set at the
 * borders of short windows, and is a straight line between them.
 */
public final class Attenuation {
  private static final double WINDOW_SECONDS = 0.01;

  /** The gain returns by at most this factor for each window, which is 0.5 dB. */
  private static final float RETURN = 1.06f;

  private final int window;
  private float[] gains = new float[0];

  public Attenuation(int sampleRate) {
    window = (int) (WINDOW_SECONDS * sampleRate);
  }

  public int windowFrames() {
    return window;
  }

  /** Turns each window whose peak is above the threshold down to the aim. */
  public void lower(float[] peaks, double threshold, double aim) {
    float[] now = new float[peaks.length + 1];
    for (int i = 0; i < now.length; i++) {
      float peak = Math.max(i > 0 ? peaks[i - 1] : 0, i < peaks.length ? peaks[i] : 0);
      now[i] = (i < gains.length ? gains[i] : 1) * (peak > threshold ? (float) (aim / peak) : 1);
      now[i] = i > 0 ? Math.min(now[i], RETURN * now[i - 1]) : now[i];
    }
    for (int i = now.length - 2; i >= 0; i--) {
      now[i] = Math.min(now[i], RETURN * now[i + 1]);
    }
    gains = now;
  }

  /** Gives the first and the last frame the same gain, as a loop passes from one to the other. */
  public void match(long first, long last) {
    int[] borders = {
      (int) (first / window),
      (int) (first / window) + 1,
      (int) Math.min(gains.length - 1L, last / window),
      (int) Math.min(gains.length - 1L, last / window + 1)
    };
    if (borders[1] < gains.length) {
      float least = (float) Arrays.stream(borders).mapToDouble(at -> gains[at]).min().orElseThrow();
      Arrays.stream(borders).forEach(at -> gains[at] = least);
    }
  }

  /** Returns the most that it takes, in dB. */
  public double deepestDb() {
    float least = 1;
    for (float gain : gains) {
      least = Math.min(least, gain);
    }
    return Levels.toDecibels(1 / least);
  }

  /** Returns the processor for one pass. */
  public Processor start() {
    return new OrderedProcessor() {
      private long position;

      @Override
      protected void processInOrder(Block block) {
        for (int done = 0; done < block.frames() && position / window + 1 < gains.length; ) {
          int at = (int) (position / window);
          int into = (int) (position % window);
          int count = Math.min(window - into, block.frames() - done);
          float slope = (gains[at + 1] - gains[at]) / window;
          for (float[] samples : block.samples()) {
            for (int i = 0; i < count; i++) {
              samples[done + i] *= gains[at] + slope * (float) (into + i);
            }
          }
          done += count;
          position += count;
        }
      }
    };
  }
}
