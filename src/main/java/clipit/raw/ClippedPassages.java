package clipit.raw;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.dsp.repair.SparseSolver;
import clipit.io.file.Spool;
import clipit.meter.ClipLevels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The passages of a recording that hold clipped samples. One pass puts them into a spool, where
 * each is then restored by itself, and later passes take them from there. They lie on a fixed grid,
 * so neither blocks nor threads change the result.
 */
public final class ClippedPassages {
  /** These are counted in the solver's long frames. */
  private static final int GRID = 28;

  private static final int CONTEXT = 2;

  /** A level must be the extreme of a stretch, of which the context has so many. */
  private static final int STRETCHES = 4;

  private final Layout layout;
  private final List<ClipLevels> levels;
  private final Spool spool;
  private final boolean keepsEnds;
  private final int grid;
  private final int context;
  private final NavigableMap<Long, List<Passage>> byCell = new TreeMap<>();
  private long frames;
  private long clipped;
  private float peak;
  private long peakFrame;

  /**
   * From the first clipped frame of a cell to its last. The spool has it with its context, and then
   * its marks.
   */
  private record Passage(int channel, long start, int length, long offset) {}

  /**
   * Takes the levels of each channel, and a spool that others may share.
   *
   * @param keepsEnds whether a top that reaches an end of the file stays flat, as it goes on beyond
   *     a seam
   */
  public ClippedPassages(Layout layout, List<ClipLevels> levels, Spool spool, boolean keepsEnds) {
    this.keepsEnds = keepsEnds;
    this.layout = layout;
    this.levels = levels;
    this.spool = spool;
    grid = GRID * SparseSolver.longFrame(layout.sampleRate());
    context = CONTEXT * SparseSolver.longFrame(layout.sampleRate());
  }

  /** Returns the processor for the pass that finds them. */
  public Processor collector() {
    float[][] held = new float[layout.channels()][grid + 2 * context];
    for (float[] channel : held) {
      Arrays.fill(channel, 0, context, Float.NaN);
    }
    return new OrderedProcessor() {
      private int filled = context;
      private long cell;

      @Override
      protected void processInOrder(Block block) {
        frames += block.frames();
        for (int at = 0, count; at < block.frames(); at += count) {
          count = Math.min(held[0].length - filled, block.frames() - at);
          Block.copy(block.samples(), at, held, filled, count);
          filled += count;
          if (filled == held[0].length) {
            closeCell();
          }
        }
        while (block.isLast() && filled > context) {
          closeCell();
        }
      }

      private void closeCell() {
        for (int channel = 0; channel < held.length; channel++) {
          Arrays.fill(held[channel], filled, held[channel].length, Float.NaN);
          collect(held[channel], channel, cell);
          System.arraycopy(held[channel], grid, held[channel], 0, 2 * context);
        }
        filled -= grid;
        cell++;
      }
    };
  }

  private void collect(float[] samples, int channel, long cell) {
    float[] marks = new float[samples.length];
    for (int from = 0; from < samples.length; from += context / STRETCHES) {
      levels.get(channel).mark(samples, from, from + context / STRETCHES, marks);
    }
    int first = -1;
    int last = -1;
    for (int n = context; n < context + grid; n++) {
      if (marks[n] != 0) {
        first = first < 0 ? n : first;
        last = n;
        clipped++;
      }
    }
    if (first >= 0) {
      synchronized (spool) {
        Passage passage =
            new Passage(channel, cell * grid + first - context, last + 1 - first, spool.size());
        for (float[] values : List.of(samples, marks)) {
          spool.writeFloats(
              spool.size(), Arrays.copyOfRange(values, first - context, last + 1 + context));
        }
        byCell.computeIfAbsent(cell, none -> new ArrayList<>()).add(passage);
      }
    }
  }

  /** Returns one task for each passage. They may run in any order, and at once. */
  public List<Runnable> restorations() {
    return byCell.values().stream()
        .flatMap(List::stream)
        .<Runnable>map(passage -> () -> restore(passage))
        .toList();
  }

  private void restore(Passage passage) {
    int length = passage.length + 2 * context;
    float[] samples = read(passage, -context, length);
    float[] marks = read(passage, length - context, length);
    float[] restored = SparseSolver.restore(samples, marks, layout.sampleRate());
    if (keepsEnds) {
      unmarkRun(marks, context - passage.start, 1);
      unmarkRun(marks, context - passage.start + frames - 1, -1);
    }
    int top = context;
    for (int n = context; n < context + passage.length; n++) {
      samples[n] = marks[n] != 0 ? restored[n] : samples[n];
      top = Math.abs(samples[n]) > Math.abs(samples[top]) ? n : top;
    }
    spool.writeFloats(passage.offset, samples);
    notePeak(Math.abs(samples[top]), passage.start + top - context);
  }

  private static void unmarkRun(float[] marks, long from, int direction) {
    for (long n = from; n >= 0 && n < marks.length && marks[(int) n] != 0; n += direction) {
      marks[(int) n] = 0;
    }
  }

  private synchronized void notePeak(float value, long frame) {
    if (value > peak || (value == peak && frame < peakFrame)) {
      peak = value;
      peakFrame = frame;
    }
  }

  /** Returns a processor that puts the restored passages into the recording. */
  public Processor inserter() {
    return OrderedProcessor.of(this::insert);
  }

  private void insert(Block block, long start) {
    long end = start + block.frames();
    for (List<Passage> cell : byCell.subMap(start / grid, true, end / grid, true).values()) {
      for (Passage passage : cell) {
        long from = Math.max(start, passage.start);
        int count = (int) (Math.min(end, passage.start + passage.length) - from);
        if (count > 0) {
          float[] restored = read(passage, (int) (from - passage.start), count);
          System.arraycopy(
              restored, 0, block.samples()[passage.channel], (int) (from - start), count);
        }
      }
    }
  }

  private float[] read(Passage passage, int from, int count) {
    return spool.readFloats(passage.offset + (long) (context + from) * Float.BYTES, count);
  }

  /** Returns the share of all samples that were clipped. */
  public double share() {
    return (double) clipped / Math.max(1, frames * layout.channels());
  }

  /** Returns the magnitude of the highest restored sample. */
  public double peak() {
    return peak;
  }

  public double peakSeconds() {
    return (double) peakFrame / layout.sampleRate();
  }
}
