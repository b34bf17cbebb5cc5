package clipit.dsp.resampling;

import clipit.dsp.Lanes;
import clipit.dsp.filter.Band;
import clipit.dsp.filter.Doubler;
import clipit.dsp.filter.FilterDesign;
import clipit.dsp.oversampling.Workspace;

/**
 * Converts by any rational ratio, with linear phase and no delay. Nearly all the work is one steep
 * filter between the lower rate and twice that, in vector loops. A short one bridges from there to
 * the higher rate.
 *
 * <p>It has no state: an output depends only on its number and on the input within {@link #reach}
 * of it, so blocks and threads cannot change a bit.
 */
public final class Resampler {
  static final double ATTENUATION_DB = 136;

  private static final Doubler STEEP =
      Doubler.of(FilterDesign.lowPass(ATTENUATION_DB, Band.USUAL_EDGE / 2, 0.25));

  /** The lower rate lies on every second row of the lanes. */
  private static final int STEP = 2;

  /** So many frames at the lower rate fit into the lanes with their margins. */
  private static final int LONGEST_STRETCH = Lanes.COLUMNS * Lanes.ROWS / STEP - 2 * STEEP.reach();

  private final boolean upward;
  private final double ratio;
  private final Interpolator interpolator;

  /** One thread's memory. */
  public static final class Buffers {
    private final float[] doubled = new float[Lanes.COLUMNS * Lanes.ROWS];
    private final Interpolator.Columns columns = new Interpolator.Columns();
    private float[] piece = new float[0];
  }

  /** It makes {@code up} frames of every {@code down}. */
  public Resampler(long up, long down) {
    upward = up > down;
    ratio = (double) up / down;
    interpolator =
        upward ? new Interpolator(2 * down, up, 0.5) : new Interpolator(down, 2 * up, ratio);
  }

  /**
   * Returns how many input frames on each side count, with room for rounding an output's number.
   */
  public int reach() {
    return (int) ((STEEP.reach() + 2) / Math.min(1, ratio)) + interpolator.reach() + 2;
  }

  /** The input starts with frame {@code start}, and the output with frame {@code first}. */
  public void apply(
      float[] in,
      long start,
      long first,
      float[] out,
      int count,
      Workspace workspace,
      Buffers buffers) {
    int stretch =
        Lanes.stretch(
            count,
            upward
                ? (int) ((LONGEST_STRETCH - 2 * interpolator.reach()) * ratio)
                : LONGEST_STRETCH);
    Lanes lanes = workspace.signal;
    int margin = STEEP.reach();
    for (int done = 0; done < count; done += stretch) {
      int length = Math.min(stretch, count - done);
      if (upward) {
        long from = Math.floorDiv(interpolator.sampleAt(first + done) - interpolator.reach(), 2);
        int frames =
            (int)
                (Math.floorDiv(
                        interpolator.sampleAt(first + done + length - 1) + interpolator.reach(), 2)
                    + 1
                    - from);
        lanes.load(in, (int) (from - start) - margin, frames + 2 * margin, STEP, 1);
        STEEP.up(lanes, STEP, workspace.spare);
        lanes.store(2 * margin, 2 * frames, 1, buffers.doubled, 0);
        buffers.piece = buffers.piece.length < length ? new float[stretch] : buffers.piece;
        interpolator.apply(
            buffers.doubled, 2 * from, first + done, buffers.piece, length, buffers.columns);
        System.arraycopy(buffers.piece, 0, out, done, length);
      } else {
        interpolator.apply(
            in,
            start,
            2 * (first + done - margin),
            buffers.doubled,
            2 * (length + 2 * margin),
            buffers.columns);
        lanes.load(buffers.doubled, 0, 2 * (length + 2 * margin), 1, 0.5f);
        STEEP.down(lanes, STEP, workspace.spare);
        lanes.store(margin, length, STEP, out, done);
      }
    }
  }
}
