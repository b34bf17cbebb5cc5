package clipit.dsp.oversampling;

import clipit.dsp.Lanes;
import clipit.dsp.filter.Doubler;
import clipit.dsp.filter.FilterDesign;
import clipit.dsp.filter.SymmetricFilter;
import clipit.dsp.kernel.Adaa;
import clipit.dsp.kernel.CurveTraits;
import clipit.dsp.kernel.SampledCurve;
import clipit.dsp.kernel.TrapezoidKernel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The way from twice the file's rate up to some factor, through the curve, and back. Its filters
 * are short, so a passage can be sent along another one at little cost.
 *
 * <p>First-order antiderivative anti-aliasing (ADAA) takes the signal to be straight between
 * samples, which lowers its treble by sinc² before the curve. That is made up on the way in. The
 * way out takes off the half-sample delay and as much gain as leaves small signals flat. Its loops
 * are listed in {@code jvm.options}.
 */
final class InnerPath {
  /** Frames read on each side of an output, at any factor above 1. */
  static final int REACH = 16;

  /** Taps of the filter that doubles 2×, 4× and any higher rate. */
  private static final int[] DOUBLER_TAPS = {18, 12, 6};

  private static final int EMPHASIS_TAPS = 11;

  /** Taps of the filter that follows ADAA and halves 4×, 8× and any higher rate. */
  private static final int[] REALIGNER_TAPS = {30, 18, 12};

  /** The length of the filters at 1×, times the share of the rate between the band and Nyquist. */
  private static final double UNIT_RATE_TRANSITION = 4.5;

  /** How fast a sample is let out of the straight part as the true signal leaves it. */
  private static final float RELEASE = 32;

  private static final Map<Double, InnerPath> DESIGNED = new ConcurrentHashMap<>();

  final int factor;
  private final List<Doubler> ups = new ArrayList<>();
  private final List<Doubler> downs = new ArrayList<>();
  private final @Nullable SymmetricFilter emphasis;
  private final @Nullable SymmetricFilter realigner;
  private final float deemphasis;

  /** How ADAA is worked out, on a path that has it. */
  enum Averaging {
    EXACT,
    /** The emphasis must not push a sample out of the curve's straight part. */
    GUARDED,
    /** The steps are small enough for the curve's {@link TrapezoidKernel}. */
    GENTLE
  }

  private InnerPath(int factor, boolean adaa, double edge) {
    this.factor = factor;
    int base = Math.min(2, factor);
    int unitRateTaps = 2 * (int) (UNIT_RATE_TRANSITION / (0.5 - edge) / 2);
    // At the base rate, and at the top.
    double band = factor == 1 ? edge : 0.25;
    double top = band * base / factor;
    DoubleUnaryOperator raise = f -> adaa ? 1 / sincSquared(f * base / factor) : 1;
    SymmetricFilter raising =
        adaa ? fit(factor == 1 ? unitRateTaps + 1 : EMPHASIS_TAPS, raise, band, 0) : null;
    emphasis = factor <= 2 ? raising : null;
    for (int level = 0; 2 << level < factor; level++) {
      int taps = DOUBLER_TAPS[Math.min(level, 2)];
      Doubler plain = new Doubler(null, fit(taps, f -> 1, band / (1 << level), 0), null);
      ups.add(level == 0 && adaa ? new Doubler(raising, fit(taps, raise, band, 0), null) : plain);
      if (!adaa || 4 << level < factor) {
        downs.add(plain);
      }
    }
    DoubleUnaryOperator lower = f -> sincSquared(f) / StrictMath.cos(Math.PI * f);
    int taps =
        factor <= 2
            ? (factor == 1 ? unitRateTaps : DOUBLER_TAPS[0])
            : REALIGNER_TAPS[Math.min(ups.size() - 1, 2)];
    realigner = adaa ? fit(taps, lower, top, factor <= 2 ? 0 : (taps / 2 - 1) / 2) : null;
    double sine = StrictMath.sin(Math.PI * top);
    deemphasis = (float) ((1 - sincSquared(top)) / (4 * sine * sine));
  }

  /**
   * The factor is a power of two from 1 to 64, and the edge matters only at 1. Each path is
   * designed once.
   */
  static InnerPath of(int factor, boolean adaa, double edge) {
    double key = (adaa ? -factor : factor) + (factor == 1 ? edge : 0);
    return DESIGNED.computeIfAbsent(key, unused -> new InnerPath(factor, adaa, edge));
  }

  private static SymmetricFilter fit(
      int length, DoubleUnaryOperator wanted, double edge, int zeros) {
    return new SymmetricFilter(FilterDesign.fitted(length, wanted, edge, zeros));
  }

  private static double sincSquared(double frequency) {
    double sinc = frequency == 0 ? 1 : StrictMath.sin(Math.PI * frequency) / (Math.PI * frequency);
    return sinc * sinc;
  }

  boolean hasAdaa() {
    return realigner != null;
  }

  int reach() {
    return factor == 1 && realigner != null ? 2 * realigner.reach() + 5 : REACH;
  }

  /** What the result is too large by, as each halving of the rate doubles it. */
  int gain() {
    return 1 << downs.size();
  }

  /** The rows of the top rate: all of them from 4× on, as lower rates keep the columns of that. */
  private int topStep() {
    return Math.max(1, 4 / factor);
  }

  /**
   * Goes up and through the curve. The result is in the workspace's spare lanes with ADAA, and
   * otherwise in the given ones; it is returned.
   */
  Lanes shape(Lanes lanes, SampledCurve curve, Averaging averaging, Workspace workspace) {
    int step = topStep();
    if (emphasis != null) {
      emphasis.inPlace(lanes, step, workspace.spare);
    }
    for (int level = 0; level < ups.size(); level++) {
      ups.get(level).up(lanes, factor >> (level + 1), workspace.spare);
    }
    if (realigner == null) {
      for (int row = 0; row < Lanes.ROWS; row += step) {
        curve.kernel().values(lanes.row(row), lanes.end(), workspace.kernels);
      }
      return lanes;
    }
    if (averaging == Averaging.GUARDED) {
      keepStraight(lanes, curve.traits(), workspace);
    }
    TrapezoidKernel trapezoids = curve.trapezoids();
    if (averaging == Averaging.GENTLE && trapezoids != null) {
      trapezoids.average(lanes, step, workspace.spare, workspace.kernels);
    } else {
      Adaa.average(curve.kernel(), lanes, step, workspace.spare, workspace.kernels);
    }
    return workspace.spare;
  }

  /** Brings the result of {@link #shape} back to the lanes and rows that it came from. */
  void lower(Lanes lanes, Workspace workspace) {
    int step = topStep();
    if (realigner != null) {
      realigner.set(workspace.spare, 0, step, lanes, 0, factor <= 2 ? step : 2);
    }
    for (int level = downs.size() - 1; level >= 0; level--) {
      downs.get(level).down(lanes, factor >> (level + 1), workspace.spare);
    }
  }

  /**
   * Holds each sample within the straight part for as long as it would be there without emphasis.
   */
  private void keepStraight(Lanes lanes, CurveTraits traits, Workspace workspace) {
    int step = topStep();
    float centre = (float) -traits.bias();
    float half = (float) (traits.straightUpTo() * (1 - 1e-6));
    float[] room = workspace.straightRoom;
    float[][] rows = lanes.view(-step, step, Lanes.ROWS / step + 2);
    for (int row = 0; row < Lanes.ROWS / step; row++) {
      deemphasise(rows[row], rows[row + 1], rows[row + 2], deemphasis, centre, room, lanes.end());
      widen(room, half, lanes.end());
      hold(rows[row + 1], room, centre, workspace.spare.row(row * step), lanes.end());
    }
    lanes.swap(workspace.spare, step);
  }

  private static void deemphasise(
      float[] before, float[] at, float[] after, float weight, float centre, float[] out, int end) {
    float rest = 1 - 2 * weight;
    for (int i = Lanes.FIRST; i < end; i++) {
      out[i] = rest * at[i] + weight * (before[i] + after[i]) - centre;
    }
  }

  private static void widen(float[] values, float half, int end) {
    for (int i = Lanes.FIRST; i < end; i++) {
      float over = Math.abs(values[i]) - half;
      values[i] = half + RELEASE * (over + Math.abs(over));
    }
  }

  private static void hold(float[] in, float[] room, float centre, float[] out, int end) {
    for (int i = Lanes.FIRST; i < end; i++) {
      out[i] = Math.max(centre - room[i], Math.min(centre + room[i], in[i]));
    }
  }
}
