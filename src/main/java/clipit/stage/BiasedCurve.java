package clipit.stage;

import clipit.curve.Curve;
import clipit.dsp.kernel.CurveTable;
import clipit.dsp.kernel.CurveTraits;
import clipit.dsp.kernel.SampledCurve;
import clipit.dsp.kernel.TableKernel;
import org.jspecify.annotations.Nullable;

/**
 * A curve with its bias, made ready for the engine. Immutable, and shared by all files of a batch.
 *
 * <p>As a residual, it gives only what the curve takes away from its input. That is exactly zero in
 * the straight part, so audio that is not clipped need never enter a filter.
 */
public final class BiasedCurve {
  private static final double SMALL_SIGNAL = 1e-6;

  /** 120 dB: a wavefolder passes through zero, where the true figure is infinite. */
  private static final double MOST_REDUCTION = 1e6;

  /** A bend counts as a corner if the slope changes by this much within a few percent of it. */
  private static final double LEAST_SHARPNESS = 0.05;

  private static final double CORNER_WIDTH = 0.02;

  private final Curve curve;
  private final double bias;
  final boolean residual;
  final SampledCurve sampled;
  private final double slopeAbove;
  private final double slopeBelow;
  private volatile @Nullable TableKernel table;

  /** With {@code unityGain}, a curve that has a straight part becomes a residual. */
  public BiasedCurve(Curve curve, double bias, boolean unityGain) {
    this.curve = curve;
    this.bias = bias;
    residual = unityGain && Math.abs(bias) < curve.straightUpTo();
    Curve.Shortcut shortcut = bias == 0 ? curve.shortcut() : null;
    sampled = new SampledCurve(shortcut == null ? table() : shortcut.kernel(residual), traits());
    slopeAbove = (curve.at(bias + SMALL_SIGNAL) - curve.at(bias)) / SMALL_SIGNAL;
    slopeBelow = (curve.at(bias) - curve.at(bias - SMALL_SIGNAL)) / SMALL_SIGNAL;
  }

  private CurveTraits traits() {
    double sharpness = 0;
    double nearest = Double.POSITIVE_INFINITY;
    for (double corner :
        curve.texture() == CurveTraits.Texture.SMOOTH ? new double[0] : curve.corners()) {
      double width = CORNER_WIDTH * Math.max(Math.abs(corner), 0.01);
      double change =
          Math.abs(curve.at(corner + width) - 2 * curve.at(corner) + curve.at(corner - width))
              / width;
      if (change > LEAST_SHARPNESS) {
        sharpness = Math.max(sharpness, change);
        nearest = Math.min(nearest, Math.abs(corner - bias));
      }
    }
    return new CurveTraits(
        curve.texture(), curve.width(), bias, curve.straightUpTo(), residual, sharpness, nearest);
  }

  /** Fitted when it is first needed. Two threads may both do that, and get the same. */
  TableKernel table() {
    TableKernel kernel = table;
    if (kernel == null) {
      kernel = new TableKernel(fit());
      table = kernel;
    }
    return kernel;
  }

  private CurveTable fit() {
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

  /** The slope at zero; the mean of the two if it has a corner there. */
  double slope() {
    return (slopeAbove + slopeBelow) / 2;
  }

  public boolean bendsAtZero() {
    return Math.abs(slopeAbove - slopeBelow) > 0.01 * steeperSlope();
  }

  double steeperSlope() {
    return Math.max(Math.abs(slopeAbove), Math.abs(slopeBelow));
  }

  /** The factor by which the curve's gain at this point is below its small-signal gain. */
  double reduction(double v) {
    double linear = Math.abs(v * (v < 0 ? slopeBelow : slopeAbove));
    return linear < SMALL_SIGNAL
        ? 1
        : Math.min(linear / Math.abs(sampled.kernel().at(v) + (residual ? v : 0)), MOST_REDUCTION);
  }
}
