package clipit.meter;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds flattened peaks at any level. In each short window, the samples at its extreme are counted,
 * within a tolerance for dither. A rounded peak has more samples just below that than at it; a flat
 * one has far fewer. A level counts once it has shown such runs often enough to rule out chance,
 * and then so do the single samples that touch it anywhere in the stream.
 */
final class FlatTopMeter extends OrderedProcessor {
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

  /** The low bits of a level's float that are dropped, which bounds the number of tallies. */
  private static final int LEVEL_MASK = -1 << 9;

  private final double step;
  private final float[][] windows;
  private final List<TreeMap<Float, Tally>> tallies = List.of(new TreeMap<>(), new TreeMap<>());
  private int filled;
  private long total;

  private static final class Tally {
    private long samples;
    private long inRuns;
  }

  /** The step of the encoding is 0 for float. */
  FlatTopMeter(int channels, double step) {
    this.step = step;
    windows = new float[channels][WINDOW];
  }

  @Override
  protected void processInOrder(Block block) {
    total += (long) block.frames() * windows.length;
    for (int at = 0; at < block.frames(); ) {
      int count = Math.min(WINDOW - filled, block.frames() - at);
      for (int channel = 0; channel < windows.length; channel++) {
        System.arraycopy(block.samples()[channel], at, windows[channel], filled, count);
      }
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
    for (float[] window : windows) {
      float highest = window[0];
      float lowest = window[0];
      for (int i = 1; i < filled; i++) {
        if (window[i] > highest) {
          highest = window[i];
        } else if (window[i] < lowest) {
          lowest = window[i];
        }
      }
      for (int scale = 0; scale < SCALES.length; scale++) {
        examine(window, 1, highest, highest - lowest, scale);
        examine(window, -1, -lowest, highest - lowest, scale);
      }
    }
    filled = 0;
  }

  private double tolerance(double level, int scale) {
    return SCALES[scale]
        * Math.max(DITHER_STEPS * step, Math.min(DITHER_STEPS * COARSE_STEP, WIDEST_SHARE * level));
  }

  private void examine(float[] window, float sign, float level, float swing, int scale) {
    double tolerance = tolerance(level, scale);
    if (!(Math.min(level, swing) > 2 * SHOULDER * tolerance) || level <= 0) {
      return;
    }
    float top = (float) (level - tolerance);
    float shoulder = (float) (top - SHOULDER * tolerance);
    int atTop = 0;
    int below = 0;
    int inRuns = 0;
    int run = 0;
    for (int i = 0; i < filled; i++) {
      float sample = sign * window[i];
      if (sample < top) {
        below += sample < shoulder ? 0 : 1;
        run = 0;
      } else {
        atTop++;
        inRuns += ++run > 2 ? 1 : 0;
      }
    }
    float key = Float.intBitsToFloat(Float.floatToIntBits(level) & LEVEL_MASK);
    Tally tally = tallies.get(scale).computeIfAbsent(key, unused -> new Tally());
    tally.samples += atTop;
    tally.inRuns += atTop > 2 * below ? inRuns : 0;
  }

  double share() {
    long most = 0;
    for (int scale = 0; scale < SCALES.length; scale++) {
      TreeMap<Float, Tally> levels = tallies.get(scale);
      long flat = 0;
      for (Map.Entry<Float, Tally> entry : levels.entrySet()) {
        float level = entry.getKey();
        float near = (float) tolerance(level, scale);
        long inRuns = 0;
        for (Tally tally : levels.subMap(level - near, true, level + near, true).values()) {
          inRuns += tally.inRuns;
        }
        flat += inRuns >= PROOF ? entry.getValue().samples : 0;
      }
      most = Math.max(most, flat);
    }
    return (double) most / Math.max(1, total);
  }
}
