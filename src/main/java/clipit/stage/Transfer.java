package clipit.stage;

import clipit.curve.Curve;
import clipit.dsp.CurveTable;

/**
 * A curve with its bias, tabulated for the engine. Immutable, and shared by all files of a batch.
 *
 * <p>As a residual, the table holds only what the curve takes away from its input. That is exactly
 * zero in the straight part, so audio that is not clipped need never enter a filter.
 */
public final class Transfer {
  private static final double SMALL_SIGNAL = 1e-6;

  /** 120 dB: a wavefolder passes through zero, where the true figure is infinite. */
  private static final double MOST_REDUCTION = 1e6;

  final CurveTable table;
  final boolean residual;
  private final double slopeAbove;
  private final double slopeBelow;

  /** With {@code unityGain}, a curve that has a straight part is tabulated as a residual. */
  public Transfer(Curve curve, double bias, boolean unityGain) {
    residual = unityGain && Math.abs(bias) < curve.straightUpTo();
    table = curve.equals(Curve.TANH) && bias == 0 ? CurveTable.tanh() : fit(curve, bias, residual);
    slopeAbove = Math.abs(at(SMALL_SIGNAL)) / SMALL_SIGNAL;
    slopeBelow = Math.abs(at(-SMALL_SIGNAL)) / SMALL_SIGNAL;
  }

  private static CurveTable fit(Curve curve, double bias, boolean residual) {
    double[] corners = curve.corners();
    for (int i = 0; i < corners.length; i++) {
      corners[i] -= bias;
    }
    double rest = curve.at(bias);
    if (!residual) {
      return new CurveTable(v -> curve.at(v + bias) - rest, corners, curve.period());
    }
    double from = -curve.straightUpTo() - bias;
    double to = curve.straightUpTo() - bias;
    return new CurveTable(
        v -> v >= from && v <= to ? 0 : curve.at(v + bias) - rest - v, corners, curve.period());
  }

  private double at(double v) {
    return residual ? v + table.value(v) : table.value(v);
  }

  /** The factor by which the curve's gain at this point is below its small-signal gain. */
  double reduction(double v) {
    double linear = v < 0 ? -v * slopeBelow : v * slopeAbove;
    return linear < SMALL_SIGNAL ? 1 : Math.min(linear / Math.abs(at(v)), MOST_REDUCTION);
  }
}
