package clipit.dsp;

import java.util.Arrays;

/**
 * A stretch of signal stored by phase: sample {@code n} is in row {@code n % ROWS}, column {@code n
 * / ROWS}. A shift in time is then a choice of row, so a filter indexes every array by the column
 * alone, which is the one loop shape that the JIT vectorises. A signal at a lower rate uses every
 * second, fourth or later row, and resampling fills or empties the rows between.
 *
 * <p>This is scratch memory for one thread. Nothing in it outlives a call.
 */
final class Lanes {
  static final int ROWS = 64;

  /** Long enough to hide a loop's scalar start and end, short enough to stay in the L2 cache. */
  static final int COLUMNS = 512;

  private static final int MAX_VIEW = 512;

  private final float[][] rows = new float[ROWS][COLUMNS];
  private final float[][] shifted = new float[MAX_VIEW][];
  private final float[][] view = new float[MAX_VIEW][];
  private int columns;

  /** The length of the fewest equal stretches that fit, with their margins, at the given factor. */
  static int stretch(int count, int factor, int margin) {
    int longest = COLUMNS * (ROWS / factor) - 2 * margin;
    int stretches = Math.max(1, (count + longest - 1) / longest);
    return (count + stretches - 1) / stretches;
  }

  int columns() {
    return columns;
  }

  void setColumns(int columns) {
    this.columns = columns;
  }

  float[] row(int index) {
    return rows[index];
  }

  /** Lays samples on every {@code step}-th row, scaled, and pads the last column with zeros. */
  void load(float[] samples, int offset, int count, int step, float gain) {
    int phases = ROWS / step;
    columns = (count + phases - 1) / phases;
    for (int phase = 0; phase < phases; phase++) {
      float[] row = rows[phase * step];
      int filled = (count - phase + phases - 1) / phases;
      row[columns - 1] = 0;
      for (int i = 0, at = offset + phase; i < filled; i++, at += phases) {
        row[i] = samples[at] * gain;
      }
    }
  }

  /** Copies out samples from every {@code step}-th row, starting with sample {@code first}. */
  void store(int first, int count, int step, float[] samples, int offset) {
    int phases = ROWS / step;
    for (int n = 0; n < Math.min(phases, count); n++) {
      float[] row = rows[(first + n) % phases * step];
      int from = (first + n) / phases;
      int to = from + (count - n + phases - 1) / phases;
      for (int i = from, at = offset + n; i < to; i++, at += phases) {
        samples[at] = row[i];
      }
    }
  }

  /**
   * The rows {@code first}, {@code first + step} and so on. One outside 0..ROWS is a copy of its
   * counterpart, moved by whole columns. Valid until the next call.
   */
  float[][] view(int first, int step, int count) {
    int copies = 0;
    for (int i = 0; i < count; i++) {
      int index = first + i * step;
      float[] row = rows[Math.floorMod(index, ROWS)];
      int shift = Math.floorDiv(index, ROWS);
      view[i] = shift == 0 ? row : shift(row, shift, copies++);
    }
    return view;
  }

  private float[] shift(float[] row, int shift, int slot) {
    if (shifted[slot] == null) {
      shifted[slot] = new float[COLUMNS];
    }
    float[] copy = shifted[slot];
    int lost = Math.min(Math.abs(shift), columns);
    if (shift > 0) {
      System.arraycopy(row, lost, copy, 0, columns - lost);
      Arrays.fill(copy, columns - lost, columns, 0);
    } else {
      System.arraycopy(row, 0, copy, lost, columns - lost);
      Arrays.fill(copy, 0, lost, 0);
    }
    return copy;
  }
}
