package clipit.dsp.kernel;

import static clipit.dsp.Lanes.FIRST;
import static clipit.dsp.kernel.CurveFit.STRIDE;
import static clipit.dsp.kernel.PieceIndex.CELL_SHIFT;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A curve and its antiderivative as piecewise polynomials, so that every curve costs about the same
 * per sample and needs no hand-derived integral. Immutable. Its loops are listed in {@code
 * jvm.options}.
 */
public final class CurveTable {
  private final double[] pieces;
  private final PieceIndex index;
  private final @Nullable GridIndex grid;

  /** 0 if the curve does not repeat. */
  final double period;

  /** What a periodic curve gains for each unit of input, over whole periods. */
  final double slope;

  /** The mean of a periodic curve over the period around zero. */
  final double mean;

  /**
   * Fits a continuous function.
   *
   * @param corners where the function or a derivative of it breaks; 16 or more must be the rising,
   *     evenly spaced points of a lookup table
   * @param period 0, or the power of two after which the function repeats, apart from a slope
   */
  public CurveTable(DoubleUnaryOperator function, double[] corners, double period) {
    double extent = period > 0 ? period / 2 : Double.POSITIVE_INFINITY;
    double[] up = CurveFit.side(function, corners, 1, extent);
    double[] down = CurveFit.side(function, corners, -1, extent);
    pieces = Arrays.copyOf(up, up.length + down.length + STRIDE);
    System.arraycopy(down, 0, pieces, up.length, down.length);
    Arrays.fill(pieces, pieces.length - STRIDE, pieces.length, Double.NaN);
    index = new PieceIndex(pieces, up.length);
    grid =
        corners.length > GridIndex.MOST_OTHER_CORNERS
            ? new GridIndex(corners, pieces, index)
            : null;
    this.period = period;
    slope = period > 0 ? CurveFit.slope(function, -extent, extent) : 0;
    double above = period > 0 ? integral(up, up.length - STRIDE, extent) : 0;
    mean = period > 0 ? (above - integral(down, down.length - STRIDE, -extent)) / period : 0;
  }

  /** The curve at one point. */
  public double value(double v) {
    double rest = period == 0 ? v : v - period * Math.rint(v / period);
    return value(pieces, index.find((float) rest), rest) + slope * (v - rest);
  }

  /** The curve at points within the table, each given both exactly and as a float. */
  void values(float[] keys, double[] points, double[] out, int end) {
    if (grid == null) {
      lookUpValues(index.cells, pieces, keys, points, out, end);
    } else {
      for (int i = FIRST; i < end; i++) {
        out[i] = value(pieces, grid.pieceAt(points[i]), points[i]);
      }
    }
    for (int i = FIRST; mayMiss() && i < end; i++) {
      if (Double.isNaN(out[i])) {
        out[i] = value(pieces, index.find(keys[i]), points[i]);
      }
    }
  }

  /** The antiderivative, likewise. */
  void integrals(float[] keys, double[] points, double[] out, int end) {
    if (grid == null) {
      lookUpIntegrals(index.cells, pieces, keys, points, out, end);
    } else {
      for (int i = FIRST; i < end; i++) {
        out[i] = integral(pieces, grid.pieceAt(points[i]), points[i]);
      }
    }
    for (int i = FIRST; mayMiss() && i < end; i++) {
      if (Double.isNaN(out[i])) {
        out[i] = integral(pieces, index.find(keys[i]), points[i]);
      }
    }
  }

  private boolean mayMiss() {
    return grid != null || index.isCrowded();
  }

  private static void lookUpValues(
      int[] cells, double[] pieces, float[] keys, double[] points, double[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = value(pieces, cells[Float.floatToRawIntBits(keys[i]) >>> CELL_SHIFT], points[i]);
    }
  }

  /** The hottest scalar loop. A branch to the search, however rare, would cost it its registers. */
  private static void lookUpIntegrals(
      int[] cells, double[] pieces, float[] keys, double[] points, double[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = integral(pieces, cells[Float.floatToRawIntBits(keys[i]) >>> CELL_SHIFT], points[i]);
    }
  }

  static double integral(double[] p, int at, double v) {
    double t = v - p[at];
    return p[at + 1] + t * (p[at + 2] + t * (p[at + 3] + t * (p[at + 4] + t * p[at + 5])));
  }

  private static double value(double[] p, int at, double v) {
    double t = v - p[at];
    return p[at + 2] + t * (2 * p[at + 3] + t * (3 * p[at + 4] + t * (4 * p[at + 5])));
  }
}
