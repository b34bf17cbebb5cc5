package clipit.dsp.resampling;

import static clipit.dsp.resampling.SteepFilter.GRID;
import static clipit.dsp.resampling.SteepFilter.REACH;

import clipit.dsp.Lanes;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Converts by any rational ratio, with linear phase and no delay. A steep filter works between the
 * lower rate and twice that, and a short one bridges from there to the higher rate.
 *
 * <p>It has no state: an output depends only on its number and on the input within {@link #reach}
 * of it, so blocks and threads cannot change a bit.
 */
public final class Resampler {
  /** So many frames at the lower rate fit into the lanes with their margins. */
  private static final int LONGEST_STRETCH =
      Lanes.COLUMNS * Lanes.ROWS / SteepFilter.STEP - 2 * REACH - GRID;

  /** A batch has few ratios, apart from those of loops, so each is designed once. */
  private static final Map<Long, Resampler> DESIGNED = new ConcurrentHashMap<>();

  private final boolean upward;
  private final double ratio;
  private final Interpolator interpolator;

  /** One thread's memory. */
  public static final class Buffers {
    private final SteepFilter steep = new SteepFilter();
    private final Interpolator.Columns columns = new Interpolator.Columns();
    private final float[] doubled = new float[Lanes.COLUMNS * Lanes.ROWS];
  }

  /** It makes {@code up} frames of every {@code down}. */
  public Resampler(long up, long down) {
    upward = up > down;
    ratio = (double) up / down;
    interpolator =
        upward ? new Interpolator(2 * down, up, 0.5) : new Interpolator(down, 2 * up, ratio);
  }

  public static Resampler between(int oldRate, int newRate) {
    return DESIGNED.computeIfAbsent(
        (long) oldRate << 32 | newRate, key -> new Resampler(newRate, oldRate));
  }

  /**
   * Returns how many input frames on each side count, with room for rounding an output's number.
   */
  public int reach() {
    return (int) ((REACH + GRID + 2) / Math.min(1, ratio)) + interpolator.reach() + 2;
  }

  /** The input starts with frame {@code start}, and the output with frame {@code first}. */
  public void apply(float[] in, long start, long first, float[] out, int count, Buffers buffers) {
    int upwards = (int) ((LONGEST_STRETCH - 2 * interpolator.reach()) * ratio);
    int stretch = Lanes.stretch(count, upward ? upwards : LONGEST_STRETCH);
    for (int done = 0; done < count; done += stretch) {
      int length = Math.min(stretch, count - done);
      if (upward) {
        up(in, start, first + done, out, done, length, buffers);
      } else {
        down(in, start, first + done, out, done, length, buffers);
      }
    }
  }

  private void up(
      float[] in, long start, long first, float[] out, int offset, int count, Buffers buffers) {
    long from = GRID * Math.floorDiv(interpolator.sampleAt(first) - interpolator.reach(), 2 * GRID);
    long last = Math.floorDiv(interpolator.sampleAt(first + count - 1) + interpolator.reach(), 2);
    buffers.steep.up(in, (int) (from - REACH - start), (int) (last + 1 - from), buffers.doubled);
    interpolator.apply(buffers.doubled, 2 * from, first, out, offset, count, buffers.columns);
  }

  private void down(
      float[] in, long start, long first, float[] out, int offset, int count, Buffers buffers) {
    int skipped = Math.floorMod(first, GRID);
    int frames = skipped + count;
    long from = 2 * (first - skipped - REACH);
    int length = 2 * (frames + 2 * REACH);
    interpolator.apply(in, start, from, buffers.doubled, 0, length, buffers.columns);
    buffers.steep.down(buffers.doubled, frames, out, offset, skipped);
  }
}
