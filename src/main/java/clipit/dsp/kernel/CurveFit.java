package clipit.dsp.kernel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Approximates a function by cubic pieces, halving each until it is as exact as a float, and
 * integrates them. Pieces run outward from zero, first up and then down, and each is anchored at
 * its inner end: the antiderivative is then accurate relative to its own size, however small.
 */
final class CurveFit {
  /** Numbers per piece: its inner end, five coefficients of the antiderivative, its outer end. */
  static final int STRIDE = 7;

  static final int OUTER = 6;

  private static final double RELATIVE_ERROR = 4e-8;
  private static final double ABSOLUTE_ERROR = 1e-13;

  /** Relative to its position. Pieces are found by float, so a shorter one could be missed. */
  private static final double SHORTEST_PIECE = 4e-7;

  private static final double FIRST_OCTAVE = 0x1p-6;

  /** Beyond this, every curve that is not periodic is a straight line. */
  private static final double LAST_OCTAVE = 0x1p28;

  private final DoubleUnaryOperator function;
  private double[] pieces = new double[512 * STRIDE];
  private int size;
  private double integral;

  private CurveFit(DoubleUnaryOperator function) {
    this.function = function;
  }

  /** The pieces of one side of zero, where {@code side} is 1 or -1, up to the given magnitude. */
  static double[] side(DoubleUnaryOperator function, double[] corners, int side, double extent) {
    double end = Math.min(extent, LAST_OCTAVE);
    double[] stops = new double[corners.length + 64];
    int count = 0;
    for (double corner : corners) {
      if (side * corner > 0 && side * corner < end) {
        stops[count++] = side * corner;
      }
    }
    for (double octave = FIRST_OCTAVE; octave < end; octave *= 2) {
      stops[count++] = octave;
    }
    stops[count++] = end;
    Arrays.sort(stops, 0, count);

    CurveFit fit = new CurveFit(function);
    double from = 0;
    for (int i = 0; i < count; i++) {
      if (stops[i] > from * (1 + 1e-9) + 1e-12) {
        fit.cover(side * from, side * stops[i]);
        from = stops[i];
      }
    }
    fit.continueStraight(side * end);
    return Arrays.copyOf(fit.pieces, fit.size);
  }

  /** Rounding leaves a flat curve with a tiny slope, which huge samples would magnify. */
  static double slope(DoubleUnaryOperator function, double from, double to) {
    double slope = (function.applyAsDouble(to) - function.applyAsDouble(from)) / (to - from);
    return Math.abs(slope) < 1e-12 ? 0 : slope;
  }

  private void continueStraight(double from) {
    double slope = slope(function, from, 2 * from);
    append(from, from * Double.POSITIVE_INFINITY, function.applyAsDouble(from), slope, 0, 0);
  }

  private void cover(double from, double to) {
    double width = to - from;
    // The cubic through the Chebyshev-Lobatto nodes 0, 1/4, 3/4 and 1, so that neighbours meet.
    double start = function.applyAsDouble(from);
    double y1 = function.applyAsDouble(from + 0.25 * width) - start;
    double y2 = function.applyAsDouble(from + 0.75 * width) - start;
    double y3 = function.applyAsDouble(to) - start;
    double c1 = 8 * y1 - 8 * y2 / 3 + y3;
    double c2 = (-56 * y1 + 40 * y2 - 16 * y3) / 3;
    double c3 = (32 * y1 - 32 * y2 + 16 * y3) / 3;

    double error = 0;
    for (double t = 0.1; t < 1; t += 0.4) {
      double fitted = start + t * (c1 + t * (c2 + t * c3));
      error = Math.max(error, Math.abs(fitted - function.applyAsDouble(from + t * width)));
    }
    double level = Math.max(Math.abs(start), Math.abs(start + y3));
    double allowed = RELATIVE_ERROR * Math.max(level, Math.min(Math.abs(to), 1) / 64);
    if (error > allowed + ABSOLUTE_ERROR
        && Math.abs(width) > SHORTEST_PIECE * (Math.abs(to) + 1e-6)) {
      // A round number near the middle, so that pieces end where the cells of the lookup do.
      double grid = Math.scalb(1.0, Math.getExponent(width) - 1);
      double middle = Math.rint((from + to) / 2 / grid) * grid;
      cover(from, middle);
      cover(middle, to);
      return;
    }
    append(from, to, start, c1 / width, c2 / (width * width), c3 / (width * width * width));
    integral = CurveTable.integral(pieces, size - STRIDE, to);
  }

  private void append(double from, double to, double c0, double c1, double c2, double c3) {
    if (size == pieces.length) {
      pieces = Arrays.copyOf(pieces, 2 * size);
    }
    double[] piece = {from, integral, c0, c1 / 2, c2 / 3, c3 / 4, to};
    System.arraycopy(piece, 0, pieces, size, STRIDE);
    size += STRIDE;
  }
}
