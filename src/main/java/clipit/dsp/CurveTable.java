package clipit.dsp;

import static clipit.dsp.CurveFit.OUTER;
import static clipit.dsp.CurveFit.STRIDE;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A curve and its antiderivative as piecewise polynomials, so that every curve costs the same per
 * sample and needs no hand-derived integral. The leading bits of a float pick a cell, and nearly
 * every cell lies within one piece. Immutable.
 */
public final class CurveTable {
  /** Leaves the sign, the exponent and six bits: 64 cells to an octave. */
  private static final int CELL_SHIFT = 17;

  private static final int CELLS_PER_SIDE = 1 << (31 - CELL_SHIFT);

  private final double[] pieces;

  /** Where a cell's piece starts in {@code pieces}; complemented if more pieces follow it. */
  private final int[] cells = new int[2 * CELLS_PER_SIDE];

  private final double period;
  private final double mean;
  private final double slope;

  /**
   * Fits a continuous function.
   *
   * @param corners where the function or a derivative of it breaks
   * @param period 0, or the power of two after which the function repeats, apart from a slope
   */
  public CurveTable(DoubleUnaryOperator function, double[] corners, double period) {
    double extent = period > 0 ? period / 2 : Double.POSITIVE_INFINITY;
    double[] up = CurveFit.side(function, corners, 1, extent);
    double[] down = CurveFit.side(function, corners, -1, extent);
    pieces = Arrays.copyOf(up, up.length + down.length);
    System.arraycopy(down, 0, pieces, up.length, down.length);
    index(0, up.length, 0);
    index(up.length, pieces.length, CELLS_PER_SIDE);
    this.period = period;
    mean = period > 0 ? (lookUpIntegral(extent) - lookUpIntegral(-extent)) / period : 0;
    slope = period > 0 ? CurveFit.slope(function, -extent, extent) : 0;
  }

  private void index(int from, int to, int firstCell) {
    int cell = 0;
    for (int at = from; at < to; at += STRIDE) {
      double outer = Math.abs(pieces[at + OUTER]);
      int outerCell = Float.floatToRawIntBits((float) outer) >>> CELL_SHIFT;
      if (outerCell >= cell) {
        Arrays.fill(cells, firstCell + cell, firstCell + outerCell, at);
        cell = outerCell;
        if (outer > cellStart(cell)) {
          cells[firstCell + cell++] = ~at;
        }
      }
    }
    Arrays.fill(cells, firstCell + cell, firstCell + CELLS_PER_SIDE, to - STRIDE);
  }

  private static float cellStart(int cell) {
    return Float.intBitsToFloat(cell << CELL_SHIFT);
  }

  /** The curve at one point. */
  public double value(double v) {
    if (period == 0) {
      return lookUpValue(v);
    }
    double whole = period * Math.rint(v / period);
    return lookUpValue(v - whole) + slope * whole;
  }

  /** Replaces each sample by the curve's value. */
  void apply(float[] samples, int count) {
    for (int i = 0; i < count; i++) {
      samples[i] = (float) value(samples[i]);
    }
  }

  void integrate(float[] samples, double[] integrals, int count) {
    for (int i = 0; i < count; i++) {
      integrals[i] = integralTo(samples[i]);
    }
  }

  /**
   * The mean of the curve between each pair of samples. {@code integrals} belongs to {@code from}
   * before the call and to {@code to} after it. Two floats that differ do so by far more than a
   * double's rounding, so only equal neighbours need the fallback.
   */
  void average(float[] from, float[] to, double[] integrals, float[] out, int count) {
    for (int i = 0; i < count; i++) {
      float v = to[i];
      float distance = v - from[i];
      double integral = integralTo(v);
      out[i] = (float) (distance == 0 ? value(v) : (integral - integrals[i]) / distance);
      integrals[i] = integral;
    }
  }

  private double integralTo(float v) {
    if (period == 0) {
      return integral(pieces, find(v), v);
    }
    double whole = period * Math.rint(v / period);
    double rest = v - whole;
    return lookUpIntegral(rest) + whole * (mean + slope * (v + rest) / 2);
  }

  private double lookUpIntegral(double v) {
    return integral(pieces, find((float) v), v);
  }

  static double integral(double[] p, int at, double v) {
    double t = v - p[at];
    return p[at + 1] + t * (p[at + 2] + t * (p[at + 3] + t * (p[at + 4] + t * p[at + 5])));
  }

  private double lookUpValue(double v) {
    double[] p = pieces;
    int at = find((float) v);
    double t = v - p[at];
    return p[at + 2] + t * (2 * p[at + 3] + t * (3 * p[at + 4] + t * (4 * p[at + 5])));
  }

  private int find(float v) {
    int bits = Float.floatToRawIntBits(v);
    int at = cells[bits >>> CELL_SHIFT];
    return at >= 0 ? at : search(bits, Math.abs(v));
  }

  /** Guesses that the cell's pieces are equally wide, as those of a lookup table are. */
  private int search(int bits, float magnitude) {
    int first = ~cells[bits >>> CELL_SHIFT];
    int next = cells[(bits >>> CELL_SHIFT) + 1];
    int count = (Math.max(next, ~next) - first) / STRIDE;
    long within = bits & ((1 << CELL_SHIFT) - 1);
    int at = first + STRIDE * (int) ((within * count) >> CELL_SHIFT);
    while (magnitude < Math.abs(pieces[at])) {
      at -= STRIDE;
    }
    while (magnitude >= Math.abs(pieces[at + OUTER])) {
      at += STRIDE;
    }
    return at;
  }
}
