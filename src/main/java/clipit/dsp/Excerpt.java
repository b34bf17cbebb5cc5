package clipit.dsp;

/**
 * Runs of columns that are taken out of a stretch at twice the file's rate, laid end to end for a
 * higher factor, and put back. Each run has margins, within which it does not matter what lies next
 * to it. A column of 16 frames becomes one column at 4×, two at 8×, and so on.
 */
final class Excerpt {
  static final int FRAMES_PER_COLUMN = 16;

  /** The step between the rows of a stretch at twice the file's rate. */
  static final int STEP = 2;

  private static final int SAMPLES = Lanes.ROWS / STEP;
  private static final float[] FADE = new float[SAMPLES];

  static {
    for (int i = 0; i < SAMPLES; i++) {
      FADE[i] = (float) (0.5 - 0.5 * StrictMath.cos(Math.PI * (i + 0.5) / SAMPLES));
    }
  }

  private final int[] starts = new int[Lanes.COLUMNS];
  private final int[] lengths = new int[Lanes.COLUMNS];
  private int runs;
  private int columns;
  private int spread;
  private int margin;

  void begin(int factor, int marginColumns) {
    spread = factor / 4;
    margin = marginColumns;
    runs = 0;
    columns = 0;
  }

  /** How many columns one more run may have. */
  int room() {
    return Lanes.COLUMNS / spread - columns - 2 * margin;
  }

  /** Returns the index of the run's first column in the fine lanes. */
  int add(int firstColumn, int count) {
    starts[runs] = Lanes.FIRST + firstColumn - margin;
    lengths[runs++] = count + 2 * margin;
    columns += count + 2 * margin;
    return Lanes.FIRST + (columns - count - margin) * spread;
  }

  private float[] fineRow(Lanes fine, int sample) {
    return fine.row(sample % (SAMPLES / spread) * STEP * spread);
  }

  private int fineColumn(int sample) {
    return Lanes.FIRST + sample / (SAMPLES / spread);
  }

  void gather(Lanes from, Lanes fine) {
    fine.setColumns(columns * spread);
    for (int sample = 0; sample < SAMPLES; sample++) {
      float[] row = fineRow(fine, sample);
      int at = fineColumn(sample);
      for (int run = 0; run < runs; run++) {
        copy(from.row(sample * STEP), starts[run], 1, row, at, spread, lengths[run], 1);
        at += lengths[run] * spread;
      }
      // Any signal will do as padding, but not what was left there.
      for (; at < fine.end(); at += spread) {
        row[at] = row[at - columns * spread];
      }
    }
  }

  /** With a margin of two columns, the inner one of each is faded into what was there. */
  void scatter(Lanes fine, float gain, Lanes to) {
    for (int sample = 0; sample < SAMPLES; sample++) {
      float[] in = fineRow(fine, sample);
      float[] out = to.row(sample * STEP);
      int at = fineColumn(sample) + margin * spread;
      for (int run = 0; run < runs; run++) {
        int first = starts[run] + margin;
        int count = lengths[run] - 2 * margin;
        copy(in, at, spread, out, first, 1, count, gain);
        if (margin > 1) {
          out[first - 1] += FADE[sample] * (gain * in[at - spread] - out[first - 1]);
          out[first + count] +=
              (1 - FADE[sample]) * (gain * in[at + count * spread] - out[first + count]);
        }
        at += lengths[run] * spread;
      }
    }
  }

  private static void copy(
      float[] in,
      int from,
      int inStride,
      float[] out,
      int to,
      int outStride,
      int count,
      float gain) {
    if (inStride == outStride && gain == 1) {
      System.arraycopy(in, from, out, to, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      out[to + i * outStride] = gain * in[from + i * inStride];
    }
  }
}
