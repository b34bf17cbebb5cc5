package clipit.edge;

import clipit.block.Block;
import clipit.block.HoldBack;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Turnstile;
import clipit.dsp.Levels;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Cuts the paddings out of a processed stream. Filters are in one state in a loop and in another
 * around it, so the step that a cut would leave is eased over, outside the loop. Likewise what a
 * filter leaves at the end of a file that ended quietly.
 */
public final class PaddingRemover implements Processor {
  private static final double QUIET = Levels.toFactor(-50);

  /** A step of 16-bit audio: less is not worth touching the end for. */
  private static final double NEGLIGIBLE = 0x1p-15;

  private final EdgePlan plan;
  private final PaddingInserter entry;
  private final double quietGain;
  private final float ceiling;
  private final int ease;
  private final Turnstile turnstile = new Turnstile();
  private final HoldBack holdBack;
  private final List<Ramp> ramps = new CopyOnWriteArrayList<>();

  /** The frames at the borders of each padding: before it, its first, its last, and after it. */
  private final float[][][] borders;

  private long position;

  /**
   * @param left how much of the padding stays at the two ends of the file
   * @param quietGain the most that the way from the entry makes of a quiet sample; infinite if it
   *     has no filter that could leave anything
   * @param ceiling which no ramp may push a sample over
   */
  public PaddingRemover(
      PaddingInserter entry, Margins left, Layout layout, double quietGain, double ceiling) {
    plan = entry.plan().leaving(left);
    this.entry = entry;
    this.quietGain = quietGain;
    this.ceiling = (float) ceiling;
    ease = EdgePlan.easeFrames(layout);
    holdBack = new HoldBack(layout.channels(), ease);
    borders = new float[plan.paddings.size()][4][layout.channels()];
  }

  @Override
  public void process(Block block) {
    boolean fades = plan.keepsQuietEnd && Double.isFinite(quietGain);
    if (borders.length > 0) {
      turnstile.enter(block);
      cut(block);
      turnstile.leave();
    } else if (!fades) {
      return;
    }
    holdBack.apply(block);
    for (Ramp ramp : ramps) {
      ramp.apply(block, ceiling);
    }
    if (fades && block.isLast() && block.frames() > 0) {
      fadeOut(block);
    }
  }

  private void cut(Block block) {
    long first = position;
    position += block.frames();
    long inserted = 0;
    for (int i = 0; i < borders.length; i++) {
      Padding padding = plan.paddings.get(i);
      noteBorders(block, padding, padding.position() + inserted - first, borders[i]);
      inserted += padding.length();
    }
    // From the back, so that the places of the others hold.
    for (int i = borders.length - 1; i >= 0; i--) {
      Padding padding = plan.paddings.get(i);
      inserted -= padding.length();
      long start = padding.position() + inserted - first;
      int from = (int) Math.min(block.frames(), Math.max(0, start));
      int to = (int) Math.min(block.frames(), Math.max(0, start + padding.length()));
      Block.copy(block.samples(), to, block.samples(), from, block.frames() - to);
      block.setFrames(block.frames() - (to - from));
    }
  }

  private void noteBorders(Block block, Padding padding, long start, float[][] frames) {
    long end = start + padding.length();
    long[] places = {start - 1, start, end - 1, end};
    for (int k = 0; k < places.length; k++) {
      for (int channel = 0; channel < block.channels(); channel++) {
        if (places[k] >= 0 && places[k] < block.frames()) {
          frames[k][channel] = block.samples()[channel][(int) places[k]];
        }
      }
    }
    if (end >= 0 && end < block.frames()) {
      ramps.add(new Ramp(padding.position(), -padding.easeBefore(), frames[1], frames[3]));
      ramps.add(new Ramp(padding.position() - 1, padding.easeAfter(), frames[2], frames[0]));
    }
  }

  private void fadeOut(Block block) {
    float[] from = new float[block.channels()];
    float[] to = new float[from.length];
    int last = block.frames() - 1;
    for (int channel = 0; channel < from.length; channel++) {
      double was = Math.abs(entry.lastFrame[channel]);
      if (was >= QUIET) {
        return;
      }
      float now = block.samples()[channel][last];
      double allowed = Math.min(was * quietGain, Math.max(was, QUIET / 2));
      from[channel] = now;
      to[channel] =
          Math.abs(now) - allowed > NEGLIGIBLE ? (float) Math.copySign(allowed, now) : now;
    }
    new Ramp(block.position() + last, -Math.min(ease - 1, last), from, to).apply(block, ceiling);
    for (int channel = 0; channel < to.length; channel++) {
      block.samples()[channel][last] = to[channel];
    }
  }

  /**
   * An offset that dies away from a frame, which itself is left alone.
   *
   * @param length negative to reach back in time
   * @param from where each channel would be at that frame without the ramp
   * @param to where it is to be
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ramp(long anchor, int length, float[] from, float[] to) {
    /**
     * No sample goes a larger share of its way to the ceiling than the anchor does. That is a blend
     * of two signals under the ceiling, so it holds between the samples too.
     */
    void apply(Block block, float ceiling) {
      long first = Math.max(block.position(), length < 0 ? anchor + length : anchor + 1);
      long end =
          Math.min(block.position() + block.frames(), length < 0 ? anchor : anchor + length + 1);
      for (long frame = first; frame < end; frame++) {
        double angle = Math.PI * (double) (frame - anchor) / (Math.abs(length) + 1);
        double weight = 0.5 + 0.5 * StrictMath.cos(angle);
        int at = (int) (frame - block.position());
        for (int channel = 0; channel < from.length; channel++) {
          float offset = to[channel] - from[channel];
          float[] samples = block.samples()[channel];
          double room = Math.max(0, ceiling - Math.signum(offset) * samples[at]);
          double anchorsRoom = ceiling - Math.signum(offset) * from[channel];
          if (offset != 0) {
            samples[at] +=
                (float) (weight * offset * (room >= anchorsRoom ? 1 : room / anchorsRoom));
          }
        }
      }
    }
  }
}
