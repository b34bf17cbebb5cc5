package clipit.dsp.perceptual;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import clipit.dsp.filter.Doubler;
import clipit.dsp.filter.FilterDesign;
import clipit.dsp.filter.SymmetricFilter;

/**
 * One channel at four times its rate, with a column for each hop of the transform and a row for
 * each point within the hop. Every step of the search is then a vector loop over all frames at
 * once. The file's own samples are on every fourth row.
 */
final class Grid {
  static final int FACTOR = 4;

  private static final int FIRST = Lanes.FIRST;
  private static final SymmetricFilter SECOND = halfBand(50, 0.27);

  final float[][] rows;
  private final float[][] view;
  private final float[][] ghosts;

  Grid(int hop, int width) {
    rows = new float[FACTOR * hop][width];
    ghosts = new float[2 * Hops.SHORTEST_HOP][width];
    view = new float[2 * hop + ghosts.length][];
  }

  static SymmetricFilter halfBand(double attenuationDb, double transition) {
    return Doubler.of(FilterDesign.halfBand(attenuationDb, transition)).between();
  }

  /** Fills the rows between the file's samples. */
  void up(SymmetricFilter first, int end) {
    filter(first, 0, FACTOR, end);
    filter(SECOND, 0, FACTOR / 2, end);
  }

  /** Limits the band, and leaves the signal on the file's rows at four times its level. */
  void down(SymmetricFilter first, int end) {
    filter(SECOND, -1, FACTOR / 2, end);
    filter(first, -2, FACTOR, end);
  }

  /**
   * Works out the points halfway between some rows. They replace a row on the way up, and add to
   * one on the way down.
   */
  private void filter(SymmetricFilter filter, int from, int step, int end) {
    int count = rows.length / step;
    int ghost = 0;
    for (int i = 0; i < count + 2 * filter.reach() - 1; i++) {
      int row = from + (i + 1 - filter.reach()) * step;
      float[] own = rows[Math.floorMod(row, rows.length)];
      int ahead = Math.floorDiv(row, rows.length);
      view[i] = ahead == 0 ? own : shifted(own, ahead < 0 ? -1 : 1, ghosts[ghost++], end);
    }
    for (int i = 0; i < count; i++) {
      float[] out = rows[from + i * step + step / 2];
      if (from == 0) {
        Rows.clear(out, end);
      }
      filter.add(view, i, out, end);
    }
  }

  /** Fills a row with the next column of another, or with the one before. */
  static float[] shifted(float[] row, int ahead, float[] into, int end) {
    System.arraycopy(
        row, FIRST + Math.max(0, ahead), into, FIRST + Math.max(0, -ahead), end - FIRST - 1);
    into[ahead > 0 ? end - 1 : FIRST] = 0;
    return into;
  }
}
