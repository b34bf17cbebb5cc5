package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.block.Processor;
import clipit.block.StreamMap;
import clipit.block.Turnstile;
import clipit.dsp.Zeros;
import clipit.dsp.oversampling.PeakBound;
import clipit.dsp.oversampling.TruePeakDetector;
import clipit.dsp.oversampling.Workspace;
import clipit.dsp.perceptual.Hops;
import clipit.dsp.perceptual.Solver;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Has the {@link Solver} correct a stream. Segments on a fixed grid are solved apart, on any
 * thread, and only if they have a peak. Each fades into the next: a blend of two signals under the
 * threshold is under it too.
 *
 * <p>A seam, such as a loop's end, gets one more segment that is centred on it. Both of its sides
 * then have the same solution, wherever the grid falls.
 */
public final class PerceptualClipper implements Processor {
  private final Hops hops;
  private final float threshold;
  private final StreamMap map;
  private final long[] seams;
  private final @Nullable Gauges gauges;
  private final TruePeakDetector detector = TruePeakDetector.standard();
  private final int reach;
  private final Lookaround lookaround;
  private final Turnstile turnstile = new Turnstile();

  /** These are the solved frames that are not yet due, and after them the last segment's fade. */
  private final float[][] waiting;

  private long solvedTo;
  private long givenTo;
  private long seenTo;

  /** They hear how hard the stage works. */
  public record Gauges(ReductionGauge reduction, MaskGauge mask) {}

  /** One thread's solver, which is made when the first peak comes. */
  private static final class Tools {
    private @Nullable Solver solver;
    private float[] peaks = new float[0];
    private float[][] segment = new float[0][];
  }

  public PerceptualClipper(
      double threshold, Layout layout, StreamMap map, @Nullable Gauges gauges) {
    hops = Hops.at(layout.sampleRate());
    this.threshold = (float) threshold;
    this.map = map;
    this.gauges = gauges;
    seams = map.seams();
    reach = reach(hops);
    lookaround = new Lookaround(layout.channels(), reach, reach, hops.stride());
    waiting = new float[layout.channels()][hops.stride() + hops.fade()];
  }

  /** A seam's segment is short, so that it sees no more than the padding holds. */
  private static int seamReach(Hops hops) {
    return 2 * (hops.margin() + hops.fade());
  }

  /** Returns how many frames on each side of a seam decide the output there. */
  public static int lookAhead(int sampleRate) {
    return reach(Hops.at(sampleRate));
  }

  private static int reach(Hops hops) {
    return 2 * seamReach(hops) + TruePeakDetector.standard().reach();
  }

  @Override
  public int latency() {
    return reach + hops.stride();
  }

  @Override
  public void process(Block block) {
    int given = block.frames();
    float[][] window = lookaround.advance(block);
    long start = block.position();
    int count = block.frames();
    float[][] solved =
        block.scratch(Block.Scratch.SECOND_WINDOW, count + hops.stride() + hops.fade());
    Stretch stretch = new Stretch(window, start - reach, count + 2 * reach, block);
    for (int at = 0; at < count; at += hops.stride()) {
      float[][] segment =
          stretch.solve(
              start + at - hops.margin(), hops.length(), start + at, start + at + hops.stride());
      for (int channel = 0; channel < solved.length; channel++) {
        int faded = at == 0 ? 0 : hops.fade();
        blend(segment[channel], hops.margin(), solved[channel], at, faded);
        int rest = hops.stride() + hops.fade() - faded;
        System.arraycopy(
            segment[channel], hops.margin() + faded, solved[channel], at + faded, rest);
      }
    }
    turnstile.enter(block);
    seenTo += given;
    deliver(solved, stretch, count, block);
    turnstile.leave();
  }

  /** Fades from what is there to the new samples. Where they are equal, nothing changes. */
  private static void blend(float[] in, int from, float[] out, int at, int count) {
    for (int i = 0; i < count; i++) {
      out[at + i] = blended(out[at + i], in[from + i], (i + 0.5f) / count);
    }
  }

  private static float blended(float old, float fresh, float t) {
    return old == fresh || t <= 0
        ? old
        : t >= 1 ? fresh : old + t * t * (3 - 2 * t) * (fresh - old);
  }

  /**
   * Gives the block the frames that are due, so that the latency is the same whatever the segments.
   */
  private void deliver(float[][] solved, Stretch stretch, int count, Block block) {
    int held = (int) (solvedTo - givenTo);
    for (int channel = 0; count > 0 && solvedTo > 0 && channel < solved.length; channel++) {
      blend(solved[channel], 0, waiting[channel], held, hops.fade());
      System.arraycopy(waiting[channel], held, solved[channel], 0, hops.fade());
    }
    for (int seam = 0; seam < seams.length; seam++) {
      mendSeam(seam, stretch, solved, count);
    }
    int due = (int) (block.isLast() ? held + count : Math.max(0, seenTo - latency()) - givenTo);
    block.setFrames(Math.max(due, held + count + hops.fade()));
    Block.copy(waiting, 0, block.samples(), 0, held + hops.fade());
    Block.copy(solved, 0, block.samples(), held, count == 0 ? 0 : count + hops.fade());
    Block.copy(block.samples(), due, waiting, 0, held + count + hops.fade() - due);
    block.setFrames(due);
    solvedTo += count;
    givenTo += due;
  }

  /** The seam's own solution is faded in and out, within half the way to the seams beside it. */
  private void mendSeam(int number, Stretch stretch, float[][] solved, int count) {
    long seam = seams[number];
    long before = Math.min(2L * hops.fade(), number == 0 ? seam : (seam - seams[number - 1]) / 2);
    long after =
        Math.min(
            2L * hops.fade(),
            number == seams.length - 1 ? Long.MAX_VALUE : (seams[number + 1] - seam + 1) / 2);
    long from = Math.max(solvedTo, seam - before);
    long to = Math.min(solvedTo + count, seam + after);
    if (from >= to) {
      return;
    }
    long first = seam - seamReach(hops);
    float[][] segment = stretch.solve(first, 2 * seamReach(hops), 0, 0);
    for (int channel = 0; channel < solved.length; channel++) {
      for (long frame = from; frame < to; frame++) {
        float weight =
            frame < seam
                ? (float) (frame + 1 - seam + before) / before
                : (float) (seam + after - frame) / after;
        int at = (int) (frame - solvedTo);
        solved[channel][at] =
            blended(solved[channel][at], segment[channel][(int) (frame - first)], weight);
      }
    }
  }

  /** The input that one block has, from a frame of the stream on. */
  private final class Stretch {
    private final float[][] window;
    private final long start;
    private final int length;
    private final Block block;

    Stretch(float[][] window, long start, int length, Block block) {
      this.window = window;
      this.start = start;
      this.length = length;
      this.block = block;
    }

    /**
     * Returns a corrected segment, which is silent after so many frames. The gauges hear of a
     * range.
     */
    float[][] solve(long first, int frames, long gaugedFrom, long gaugedTo) {
      Tools tools = block.tool(Tools.class, Tools::new);
      if (tools.peaks.length != hops.length() || tools.segment.length != window.length) {
        tools.peaks = new float[hops.length()];
        tools.segment = new float[window.length][hops.length()];
      }
      int at = (int) (first - start);
      int count = Math.min(frames, length - detector.reach() - at);
      for (int channel = 0; channel < window.length; channel++) {
        System.arraycopy(window[channel], at, tools.segment[channel], 0, count);
        Zeros.clear(tools.segment[channel], count, hops.length());
      }
      for (int left = 0; left < window.length; left += 2) {
        int end = Math.min(left + 2, window.length);
        if (findPeaks(Arrays.asList(window).subList(left, end), at, count, tools.peaks)) {
          if (tools.solver == null || tools.solver.hops().sampleRate() != hops.sampleRate()) {
            tools.solver = new Solver(hops);
          }
          List<float[]> pair = Arrays.asList(tools.segment).subList(left, end);
          tools.solver.solve(pair, tools.peaks, threshold, gauging(first, gaugedFrom, gaugedTo));
        }
      }
      return tools.segment;
    }

    private boolean findPeaks(List<float[]> channels, int at, int count, float[] peaks) {
      Zeros.clear(peaks, 0, peaks.length);
      float highest = 0;
      int reach = detector.reach();
      Workspace work = block.workspace();
      for (float[] channel : channels) {
        if (!PeakBound.staysUnder(threshold, channel, at - reach, at + count + reach, work)) {
          highest = Math.max(highest, detector.detect(channel, at, count, threshold, peaks, work));
        }
      }
      return highest > 0;
    }
  }

  /** Returns what tells the gauges of a range, in a segment that starts at the first frame. */
  private Solver.@Nullable Listener gauging(long first, long from, long to) {
    if (gauges == null) {
      return null;
    }
    return (at, peak, ratio) -> {
      long frame = first + at >= from && first + at < to ? map.fileFrame(first + at) : -1;
      if (frame >= 0) {
        gauges.reduction.raise(peak);
        gauges.mask.add(frame, hops.hop(), ratio);
      }
    };
  }
}
