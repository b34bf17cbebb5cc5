package clipit.meter;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds flattened peaks at any level. In each short window, the samples at its extreme are counted,
 * within a tolerance for dither. A rounded peak has more samples just below that than at it; a flat
 * one has far fewer. A level counts once it has shown such runs often enough to rule out chance,
 * and then so do the single samples that touch it anywhere in the stream. Where the wave is too
 * steep for runs, a few separate tops at the very extreme of the stream are proof too.
 */
public final class FlatTopMeter extends OrderedProcessor {
  private static final int WINDOW = 4096;

  /** Plain dither spans three steps; the wider scale is for noise shaping. */
  private static final double DITHER_STEPS = 3.01;

  private static final double[] SCALES = {1, 4};

  /** Finer audio may have been through 16 bits, unless it is too quiet to tell anything then. */
  private static final double COARSE_STEP = 0x1p-15;

  private static final double WIDEST_SHARE = 0.002;

  /** The width of the band below the extreme, in tolerances. */
  private static final int SHOULDER = 16;

  /** Samples in runs beyond the two that any peak can have at one height. */
  private static final int PROOF = 6;

  /** A plateau this far under the peak is what a codec or a gate leaves of silence. */
  private static final double FAINTEST = 0.03;

  private static final int STEEP_PROOF = 3;

  /**
   * A plateau under a channel's peak may be a part of the sound, so it takes more runs to be
   * restored.
   */
  private static final int RUNS_UNDER_PEAK = 10;

  /**
   * A limiter brings many peaks exactly to its level, where they are lone samples with neighbours
   * over this share of it. A clipper that is met so gently leaves a run. Limited masters have over
   * a third of such tops.
   */
  private static final float ROUNDED = 0.85f;

  private static final double LIMITED = 0.35;

  /**
   * Above this rate, lone samples at one height are the mark of a limiter rather than of clipping.
   */
  private static final int LOW_RATE = 12_000;

  /**
   * If this share of the runs is reached by a leap from the other side, the wave is square by
   * design.
   */
  private static final double SQUARE = 0.9;

  /** The low bits of a level's float that are dropped, which bounds the number of tallies. */
  private static final int LEVEL_MASK = -1 << 9;

  private final double step;
  private final int rate;
  private final float[][] windows;
  private final int[] nearTop = new int[WINDOW];

  /** The highest level of each channel's upper side, and then of its lower one. */
  private final float[] extremes;

  private final List<TreeMap<Float, Tally>> tallies = List.of(new TreeMap<>(), new TreeMap<>());
  private int filled;
  private long frames;
  private float peak;

  private static final class Tally {
    private long samples;
    private long inRuns;
    private long runs;
    private long leaps;
    private long steepTops;
    private long tops;
    private long loneTops;
    private long roundedTops;

    /** The sides on which it has runs, numbered as the extremes are. */
    private final BitSet sides = new BitSet();

    /** The sum of the neighbours of the last steep top. A steady tone repeats it. */
    private float flanks = Float.NaN;

    private int mostInWindow;
    private Place worst = Place.START;

    /** Takes the neighbours of a sample that is at the top. */
    void noteTop(float before, float after, float top) {
      tops += before < top ? 1 : 0;
      if (Math.max(before, after) < top) {
        loneTops++;
        roundedTops += Math.min(before, after) > ROUNDED * top ? 1 : 0;
      }
    }

    boolean isLimited() {
      return loneTops > samples / 2 && roundedTops > LIMITED * (double) tops;
    }
  }

  /** The step of the encoding is 0 for float. */
  public FlatTopMeter(Layout layout, double step) {
    this.step = step;
    rate = layout.sampleRate();
    windows = new float[layout.channels()][WINDOW];
    extremes = new float[2 * layout.channels()];
  }

  @Override
  protected void processInOrder(Block block) {
    for (int at = 0; at < block.frames(); ) {
      int count = Math.min(WINDOW - filled, block.frames() - at);
      Block.copy(block.samples(), at, windows, filled, count);
      at += count;
      filled += count;
      if (filled == WINDOW) {
        closeWindow();
      }
    }
    if (block.isLast() && filled > 0) {
      closeWindow();
    }
  }

  private void closeWindow() {
    for (int channel = 0; channel < windows.length; channel++) {
      float[] window = windows[channel];
      float highest = window[0];
      float lowest = window[0];
      for (int i = 1; i < filled; i++) {
        if (window[i] > highest) {
          highest = window[i];
        } else if (window[i] < lowest) {
          lowest = window[i];
        }
      }
      examine(channel, 1, highest, highest - lowest);
      examine(channel, -1, -lowest, highest - lowest);
      extremes[2 * channel] = Math.max(extremes[2 * channel], highest);
      extremes[2 * channel + 1] = Math.max(extremes[2 * channel + 1], -lowest);
      peak = Math.max(peak, Math.max(highest, -lowest));
    }
    frames += filled;
    filled = 0;
  }

  private double tolerance(double level, int scale) {
    return SCALES[scale]
        * Math.max(DITHER_STEPS * step, Math.min(DITHER_STEPS * COARSE_STEP, WIDEST_SHARE * level));
  }

  /** Few samples are near the extreme, so those are picked out once for both tolerances. */
  private void examine(int channel, float sign, float level, float swing) {
    if (level <= 0) {
      return;
    }
    float[] window = windows[channel];
    float least = (float) (level - (SHOULDER + 2) * tolerance(level, SCALES.length - 1));
    int count = 0;
    for (int i = 0; i < filled; i++) {
      if (sign * window[i] >= least) {
        nearTop[count++] = i;
      }
    }
    for (int scale = 0; scale < SCALES.length; scale++) {
      if (Math.min(level, swing) > 2 * SHOULDER * tolerance(level, scale)) {
        count(channel, sign, level, count, scale);
      }
    }
  }

  private void count(int channel, float sign, float level, int picked, int scale) {
    float[] window = windows[channel];
    float top = (float) (level - tolerance(level, scale));
    float shoulder = (float) (top - SHOULDER * tolerance(level, scale));
    Tally tally = tallies.get(scale).computeIfAbsent(keyOf(level), unused -> new Tally());
    int atTop = 0;
    int below = 0;
    int inRuns = 0;
    for (int k = 0; k < picked; k++) {
      int i = nearTop[k];
      if (sign * window[i] >= top) {
        atTop++;
        float before = i > 0 ? sign * window[i - 1] : 0;
        inRuns += i > 1 && before >= top && sign * window[i - 2] >= top ? 1 : 0;
        tally.noteTop(before, i + 1 < filled ? sign * window[i + 1] : 0, top);
      } else if (sign * window[i] >= shoulder) {
        below++;
      }
    }
    tally.samples += atTop;
    if (atTop > 2 * below) {
      tally.inRuns += inRuns;
      if (inRuns > 0) {
        tally.sides.set(2 * channel + (sign > 0 ? 0 : 1));
      }
      int first = inspectTops(window, sign, top, shoulder, tally);
      if (atTop > tally.mostInWindow) {
        tally.mostInWindow = atTop;
        tally.worst = new Place((double) (frames + first) / rate, channel);
      }
    }
  }

  private static float keyOf(float level) {
    return Float.intBitsToFloat(Float.floatToIntBits(level) & LEVEL_MASK);
  }

  /** Notes how the wave reaches and leaves each top, and returns where the first one is. */
  private int inspectTops(float[] window, float sign, float top, float shoulder, Tally tally) {
    int first = -1;
    int steep = 0;
    for (int start = 0, end; start < filled; start = end + 1) {
      end = endOfTop(window, sign, top, start);
      first = first < 0 && end > start ? start : first;
      if (end > start && start > 1 && end < filled) {
        tally.runs++;
        tally.leaps += end - start > 3 && sign * window[start - 2] <= 0 ? 1 : 0;
        float before = sign * window[start - 1];
        float after = sign * window[end];
        if (Math.max(before, after) < shoulder
            && isTelling(end - start, Math.min(before, after) / top)) {
          steep += Math.abs(before + after - tally.flanks) < top - shoulder ? 0 : end - start;
          tally.flanks = before + after;
        }
      }
    }
    tally.steepTops += steep > 0 && !isCoarse(window, sign, top) ? steep : 0;
    return first;
  }

  /** Any rounded peak may have two samples at one height, so a pair needs a low neighbour. */
  private boolean isTelling(int length, float lowerNeighbour) {
    return rate <= LOW_RATE || length > 2 || (length == 2 && lowerNeighbour < ROUNDED);
  }

  private int endOfTop(float[] window, float sign, float top, int start) {
    int end = start;
    while (end < filled && sign * window[end] >= top) {
      end++;
    }
    return end;
  }

  /** Audio that has been 8-bit or companded has few loud codes, so its peaks often share one. */
  private boolean isCoarse(float[] window, float sign, float top) {
    int ones = 0;
    int zeros = 0;
    int loud = 0;
    for (int i = 0; i < filled; i++) {
      if (sign * window[i] > top / 2 && sign * window[i] < top) {
        int code = (int) Math.round(window[i] / COARSE_STEP);
        ones |= code;
        zeros |= ~code;
        loud++;
      }
    }
    return loud > 1 && (ones & zeros & 7) == 0;
  }

  /** Returns the tallies that are within the tolerance of a level, added up. */
  private Tally around(float level, int scale) {
    float near = (float) tolerance(level, scale);
    Tally sum = new Tally();
    for (Tally tally : tallies.get(scale).subMap(level - near, true, level + near, true).values()) {
      sum.samples += tally.samples;
      sum.inRuns += tally.inRuns;
      sum.runs += tally.runs;
      sum.leaps += tally.leaps;
      sum.steepTops += tally.steepTops;
      sum.tops += tally.tops;
      sum.loneTops += tally.loneTops;
      sum.roundedTops += tally.roundedTops;
    }
    return sum;
  }

  private boolean isFlat(float level, int scale) {
    if (level < FAINTEST * peak) {
      return false;
    }
    Tally near = around(level, scale);
    if (near.isLimited()) {
      return false;
    }
    return near.inRuns >= PROOF
        || (scale == 0
            && near.steepTops >= STEEP_PROOF
            && IntStream.range(0, extremes.length)
                .anyMatch(side -> Math.abs(extremes[side] - level) <= tolerance(level, 0)));
  }

  private Stream<Tally> flat(int scale) {
    return tallies.get(scale).entrySet().stream()
        .filter(entry -> isFlat(entry.getKey(), scale))
        .map(Map.Entry::getValue);
  }

  /** Returns the share of all samples that lie in flat tops. */
  public double share() {
    long most = Math.max(flatSamples(0), flatSamples(1));
    return (double) most / Math.max(1, frames * windows.length);
  }

  private long flatSamples(int scale) {
    return flat(scale).mapToLong(tally -> tally.samples).sum();
  }

  Place worst() {
    return Stream.concat(flat(0), flat(1))
        .max(Comparator.comparingInt(tally -> tally.mostInWindow))
        .map(tally -> tally.worst)
        .orElse(Place.START);
  }

  /** Returns where a channel is clipped, which a square wave never is. */
  public ClipLevels levels(int channel) {
    return new ClipLevels(plateaus(2 * channel), plateaus(2 * channel + 1));
  }

  private List<ClipLevels.Plateau> plateaus(int side) {
    List<ClipLevels.Plateau> found = new ArrayList<>();
    addPlateau(extremes[side], true, found);
    for (Map.Entry<Float, Tally> lower :
        tallies.get(0).headMap(keyOf(extremes[side]), false).descendingMap().entrySet()) {
      if (lower.getValue().sides.get(side)) {
        addPlateau(lower.getKey(), false, found);
      }
    }
    return found;
  }

  private void addPlateau(float height, boolean highest, List<ClipLevels.Plateau> found) {
    float level = keyOf(height);
    // The wider tolerance is needed if the narrow one misses much of the plateau.
    boolean shaped = isFlat(level, 1) && around(level, 1).inRuns > 1.5 * around(level, 0).inRuns;
    int scale = shaped ? 1 : 0;
    Tally near = around(level, scale);
    boolean proven =
        highest || (near.runs >= RUNS_UNDER_PEAK && near.inRuns >= PROOF * RUNS_UNDER_PEAK);
    if (proven && isFlat(level, scale) && near.leaps < SQUARE * near.runs) {
      float width = (float) tolerance(height, scale);
      found.add(
          new ClipLevels.Plateau(
              height - width, highest ? Float.POSITIVE_INFINITY : height + width));
    }
  }
}
