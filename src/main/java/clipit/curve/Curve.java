package clipit.curve;

import clipit.dsp.kernel.CurveKernel;
import clipit.dsp.kernel.CurveTraits;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A continuous transfer function, with the few facts about it that the engine cannot see. */
public final class Curve {
  /** A lookup table spans this far on each side of zero. */
  private static final double TABLE_SPAN = 4;

  private final DoubleUnaryOperator function;
  private final double[] corners;
  private final boolean odd;
  private double period;
  private double straightUpTo;
  private double width = 1;
  private CurveTraits.Texture texture = CurveTraits.Texture.CORNERED;
  private @Nullable Shortcut shortcut;

  /** A faster way than a table to evaluate the curve without bias, or its residual. */
  public interface Shortcut {
    CurveKernel kernel(boolean residual);
  }

  private Curve(DoubleUnaryOperator function, double[] corners, boolean odd) {
    this.function = function;
    this.corners = corners;
    this.odd = odd;
  }

  /** A symmetric curve, given by its formula and its corners for u ≥ 0. */
  static Curve odd(DoubleUnaryOperator positive, double... corners) {
    double[] all = Arrays.copyOf(corners, 2 * corners.length + 1);
    for (int i = 0; i < corners.length; i++) {
      all[corners.length + i] = -corners[i];
    }
    return new Curve(
        u -> u < 0 ? -positive.applyAsDouble(-u) : positive.applyAsDouble(u), all, true);
  }

  /** A symmetric curve that holds its value beyond the limit. */
  static Curve clamped(double limit, DoubleUnaryOperator positive) {
    return odd(u -> positive.applyAsDouble(Math.min(u, limit)), limit);
  }

  /** A curve with one formula below zero and another above. */
  static Curve twoSided(DoubleUnaryOperator negative, DoubleUnaryOperator positive) {
    return new Curve(u -> (u < 0 ? negative : positive).applyAsDouble(u), new double[] {0}, false);
  }

  /** Declares that the curve repeats, apart from a constant slope. */
  Curve repeatingEvery(double length) {
    period = length;
    return this;
  }

  /** Declares that f(u) = u up to this magnitude, and that such audio must pass untouched. */
  Curve untouchedUpTo(double magnitude) {
    straightUpTo = magnitude;
    return this;
  }

  /** Declares that no derivative of the curve breaks anywhere, which saves oversampling. */
  Curve smooth() {
    texture = CurveTraits.Texture.SMOOTH;
    return this;
  }

  /** Declares that a loud signal meets ever more corners. */
  Curve jagged() {
    texture = CurveTraits.Texture.JAGGED;
    return this;
  }

  /** Declares the scale of its bends, if that is not about 1. */
  Curve bendingWithin(double distance) {
    width = distance;
    return this;
  }

  Curve evaluatedBy(Shortcut faster) {
    shortcut = faster;
    return this;
  }

  /** This curve as read from a table with linear interpolation, holding its end values. */
  public Curve tabulated(int points) {
    double step = 2 * TABLE_SPAN / (points - 1);
    double[] grid = new double[points];
    double[] values = new double[points];
    for (int i = 0; i < points; i++) {
      grid[i] = (i - (points - 1) / 2.0) * step;
      values[i] = at(grid[i]);
    }
    DoubleUnaryOperator lookUp =
        u -> {
          double position = Math.max(0, Math.min(points - 1, u / step + (points - 1) / 2.0));
          int below = Math.min((int) position, points - 2);
          return values[below] + (position - below) * (values[below + 1] - values[below]);
        };
    return new Curve(lookUp, grid, odd).jagged().bendingWithin(Math.min(width, step));
  }

  public double at(double u) {
    return function.applyAsDouble(u);
  }

  /** Where the formula changes; for a periodic curve, those within a period of zero. */
  public double[] corners() {
    return corners.clone();
  }

  /** Whether f(−u) = −f(u), so that the curve makes only odd harmonics and no DC. */
  public boolean isOdd() {
    return odd;
  }

  /** 0 if the curve does not repeat. */
  public double period() {
    return period;
  }

  /** 0 if the curve promises no untouched part. */
  public double straightUpTo() {
    return straightUpTo;
  }

  public double width() {
    return width;
  }

  public CurveTraits.Texture texture() {
    return texture;
  }

  public @Nullable Shortcut shortcut() {
    return shortcut;
  }
}
