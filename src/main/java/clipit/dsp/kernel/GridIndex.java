package clipit.dsp.kernel;

import static clipit.dsp.kernel.CurveFit.OUTER;

/**
 * Finds the piece of a curve that has many evenly spaced corners and is flat beyond them, as a
 * lookup table is. Such a curve would crowd every cell of a {@link PieceIndex}.
 */
final class GridIndex {
  /** A curve with more corners than this is a lookup table. */
  static final int MOST_OTHER_CORNERS = 15;

  /** Where each step's piece starts; the undefined piece if zero or an octave splits the step. */
  private final int[] cells;

  private final double scale;
  private final double offset;

  GridIndex(double[] corners, double[] pieces, PieceIndex index) {
    double step = (corners[corners.length - 1] - corners[0]) / (corners.length - 1);
    scale = 1 / step;
    offset = 1 - corners[0] / step;
    cells = new int[corners.length + 1];
    for (int cell = 0; cell < cells.length; cell++) {
      int at = index.find((float) ((cell + 0.5 - offset) * step));
      boolean beyond = cell == 0 || cell == corners.length;
      boolean whole = Math.abs(pieces[at + OUTER] - pieces[at]) > step * (1 - 1e-6);
      cells[cell] = beyond || whole ? at : index.undefined;
    }
  }

  int pieceAt(double v) {
    return cells[Math.max(0, Math.min(cells.length - 1, (int) (v * scale + offset)))];
  }
}
