package clipit.dsp.kernel;

import static clipit.dsp.kernel.CurveFit.OUTER;
import static clipit.dsp.kernel.CurveFit.STRIDE;

/**
 * Finds the piece of a fitted curve that a point lies in. The leading bits of a float pick a cell,
 * and nearly every cell lies within one piece; the others are crowded, and need a search.
 */
final class PieceIndex {
  /** Leaves the sign, the exponent and six bits: 64 cells to an octave. */
  static final int CELL_SHIFT = 17;

  private static final int CELLS_PER_SIDE = 1 << (31 - CELL_SHIFT);

  /** Where each cell's piece starts; for a crowded cell, a piece that evaluates to NaN. */
  final int[] cells = new int[2 * CELLS_PER_SIDE];

  /** Where that piece starts. */
  final int undefined;

  private final int[] firstPieces = new int[2 * CELLS_PER_SIDE];
  private final double[] pieces;
  private boolean crowded;

  /** The pieces above zero end at {@code split}, and those below at the undefined last piece. */
  PieceIndex(double[] pieces, int split) {
    this.pieces = pieces;
    undefined = pieces.length - STRIDE;
    index(0, split, 0);
    index(split, undefined, CELLS_PER_SIDE);
  }

  private void index(int from, int to, int firstCell) {
    int cell = 0;
    for (int at = from; at < to - STRIDE; at += STRIDE) {
      double outer = Math.abs(pieces[at + OUTER]);
      int outerCell = Float.floatToRawIntBits((float) outer) >>> CELL_SHIFT;
      if (outerCell >= cell) {
        fill(firstCell + cell, firstCell + outerCell, at);
        cell = outerCell;
        if (outer > Float.intBitsToFloat(cell << CELL_SHIFT)) {
          firstPieces[firstCell + cell] = at;
          cells[firstCell + cell++] = undefined;
          crowded = true;
        }
      }
    }
    fill(firstCell + cell, firstCell + CELLS_PER_SIDE, to - STRIDE);
  }

  /**
   * Fills by doubling copies, which are fast even in the interpreter that runs this at start-up.
   */
  private void fill(int from, int to, int piece) {
    if (from < to) {
      cells[from] = piece;
    }
    for (int done = 1; done < to - from; done *= 2) {
      System.arraycopy(cells, from, cells, from + done, Math.min(done, to - from - done));
    }
    System.arraycopy(cells, from, firstPieces, from, to - from);
  }

  boolean isCrowded() {
    return crowded;
  }

  /** Starts from the guess that a cell's pieces are equally wide, as a lookup table's are. */
  int find(float v) {
    int bits = Float.floatToRawIntBits(v);
    int cell = bits >>> CELL_SHIFT;
    if (cells[cell] != undefined) {
      return cells[cell];
    }
    int count = (firstPieces[cell + 1] - firstPieces[cell]) / STRIDE;
    int at =
        firstPieces[cell]
            + STRIDE * (int) (((bits & ((1L << CELL_SHIFT) - 1)) * count) >> CELL_SHIFT);
    float magnitude = Math.abs(v);
    while (magnitude < Math.abs(pieces[at])) {
      at -= STRIDE;
    }
    while (magnitude >= Math.abs(pieces[at + OUTER])) {
      at += STRIDE;
    }
    return at;
  }
}
