package clipit.curve;

import static java.lang.StrictMath.atan;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.tanh;

import clipit.dsp.kernel.ClampKernel;
import clipit.dsp.kernel.TanhKernel;

/** The formulas too long to stand in {@link Curves}. The audio goes through tables of them. */
final class Formulas {
  private Formulas() {}

  static Curve hard() {
    return Curve.clamped(1, v -> v).untouchedUpTo(1).evaluatedBy(ClampKernel::new);
  }

  static Curve dualTanh(double positive, double negative) {
    Curve curve =
        positive == negative
            ? Curve.odd(u -> tanh(positive * u)).smooth()
            : Curve.twoSided(u -> tanh(negative * u), u -> tanh(positive * u));
    return curve
        .bendingWithin(Math.PI / 2 / Math.max(positive, negative))
        .evaluatedBy(residual -> new TanhKernel(positive, negative));
  }

  static Curve sineShaper(double amount) {
    return Curve.odd(u -> (1 - amount) * u + amount * sin(Math.PI * u / 2))
        .repeatingEvery(4)
        .smooth();
  }

  static Curve hardKnee(double width) {
    double start = 1 - width / 2;
    double end = 1 + width / 2;
    return Curve.odd(
            u -> {
              if (u <= start || u >= end) {
                return Math.min(u, 1);
              }
              double blend =
                  (logistic(12 * (u - 1) / width) - logistic(-6)) / (logistic(6) - logistic(-6));
              return blend + (1 - blend) * u;
            },
            start,
            end)
        .untouchedUpTo(start);
  }

  private static double logistic(double x) {
    return 1 / (1 + exp(-x));
  }

  static Curve knee(double start) {
    double room = Math.max(1 - start, 1e-6);
    return Curve.odd(
            u -> u <= start ? u : start + room * tanh((u - start) / room), start, start + 8 * room)
        .untouchedUpTo(start);
  }

  static Curve variable(double hardness) {
    return Curve.odd(
        u -> {
          // Overflow is harmless, as atan has a limit; underflow would lose the signal.
          double power = pow(u, hardness);
          return power < 1e-9 ? u : pow(atan(power), 1 / hardness);
        },
        1);
  }

  static Curve arctangent(double shape, double divisor) {
    return Curve.odd(u -> shape < 1e-12 ? u : atan(shape * u) / divisor)
        .smooth()
        .bendingWithin(1 / Math.max(shape, 1e-3));
  }

  static Curve chebyshev(double h3, double h5) {
    return Curve.clamped(
        1, v -> tanh(v + h3 * v * (4 * v * v - 3) + h5 * v * ((16 * v * v - 20) * v * v + 5)));
  }

  /** Sums the series whose terms are all positive, so that nothing cancels. */
  static double erf(double u) {
    double term = u;
    double sum = u;
    for (int n = 1; term > 1e-17 * sum; n++) {
      term *= 2 * u * u / (2 * n + 1);
      sum += term;
    }
    return 2 / Math.sqrt(Math.PI) * exp(-u * u) * sum;
  }
}
