package clipit.curve;

import static clipit.key.Domain.range;
import static java.lang.Math.PI;
import static java.lang.StrictMath.atan;
import static java.lang.StrictMath.sin;

import clipit.key.Domain;
import clipit.key.Key;
import clipit.key.Settings;
import clipit.key.Unit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every curve, declared once. */
public final class Curves {
  /** The values of {@code type}. */
  public static final List<CurveType> TYPES =
      List.of(
          new CurveType(
              "tanh", "smooth, the classic soft clip", "tanh u", s -> Formulas.dualTanh(1, 1)),
          new CurveType(
              "fast-tanh",
              "the usual rational stand-in for tanh",
              "v(27 + v²)/(27 + 9v²), v = clamp(u, ±3)",
              s -> Curve.clamped(3, v -> v * (27 + v * v) / (27 + 9 * v * v))),
          new CurveType(
              "sigmoid",
              "bends from the start, limits slowly",
              "u/(1 + |u|)",
              s -> Curve.odd(u -> u / (1 + u))),
          new CurveType(
              "cubic",
              "only a third harmonic until it limits at 2/3",
              "v − v³/3, v = clamp(u, ±1)",
              s -> Curve.clamped(1, v -> v - v * v * v / 3)),
          new CurveType(
              "sine",
              "a quarter sine; 3.9 dB louder at low level",
              "sin(πv/2), v = clamp(u, ±1)",
              s -> Curve.clamped(1, v -> sin(PI * v / 2))),
          new CurveType(
              "sine-shaper",
              "a smooth wavefolder",
              "(1 − amount)·u + amount·sin(πu/2)",
              s -> Formulas.sineShaper(s.number("amount")),
              Key.of("amount", range(Unit.SHARE, 0, 1), "1", "share of the sine")),
          new CurveType(
              "foldback",
              "a sharp wavefolder",
              "u reflected at ±1 until it is inside",
              s -> Curve.odd(u -> Math.abs((u + 3) % 4 - 2) - 1, 1, 3).repeatingEvery(4).jagged()),
          new CurveType(
              "hard",
              "cuts at the threshold, touches nothing below",
              "clamp(u, ±1)",
              s -> Formulas.hard()),
          new CurveType(
              "hard-knee",
              "hard, with a blended corner",
              "u below 1 − width/2; sgn u above 1 + width/2; between, s·sgn u + (1 − s)·u with s ="
                  + " (σ(12(|u| − 1)/width) − σ(−6))/(σ(6) − σ(−6)), σ logistic",
              s -> Formulas.hardKnee(s.number("width")),
              Key.of("width", range(Unit.NUMBER, 0, 2), "0.5", "width of the corner")),
          new CurveType(
              "knee",
              "untouched below the knee, tanh above: for mastering",
              "u up to k = 10^(−knee/20); above, sgn u·(k + r·tanh((|u| − k)/r)), r = max(1 − k,"
                  + " 1e-6)",
              s -> Formulas.knee(1 / s.number("knee")),
              Key.of(
                  "knee",
                  range(Unit.LEVEL, 0, 24),
                  "6dB",
                  "where bending starts, below the threshold")),
          new CurveType(
              "variable",
              "anything from soft to hard",
              "sgn u·atan(|u|^hardness)^(1/hardness)",
              s ->
                  Formulas.variable(
                      s.has("softness") ? 1 / s.number("softness") : s.number("hardness")),
              Key.of("hardness", range(Unit.NUMBER, 1, 100), "2", "sharpness of the bend"),
              Key.instead("softness", range(Unit.SHARE, 0.01, 1), "1/hardness", "hardness")),
          new CurveType(
              "atan",
              "gentle, with unity gain at low level",
              "atan(shape·u)/shape; u when shape is 0",
              s -> Formulas.arctangent(s.number("shape"), s.number("shape")),
              Key.of("shape", range(Unit.NUMBER, 0, 1000), "1", "steepness")),
          new CurveType(
              "atan-norm",
              "atan that maps full scale to full scale",
              "atan(shape·u)/atan(shape)",
              s -> Formulas.arctangent(s.number("shape"), atan(s.number("shape"))),
              Key.of("shape", range(Unit.NUMBER, 1, 1000), "1", "steepness")),
          new CurveType(
              "fast-atan",
              "the usual rational stand-in for atan",
              "v/(1 + 0.28v²), v = clamp(u, ±1/√0.28)",
              s -> Curve.clamped(1 / Math.sqrt(0.28), v -> v / (1 + 0.28 * v * v))),
          new CurveType(
              "asymmetric",
              "softer below zero: even harmonics",
              "tanh u for u ≥ 0; u/(1 + |u|/2) below",
              s -> Curve.twoSided(u -> u / (1 - u / 2), StrictMath::tanh)),
          new CurveType(
              "dual-tanh",
              "tanh with a gain for each side",
              "tanh(positive·u) for u ≥ 0; tanh(negative·u) below",
              s -> Formulas.dualTanh(s.number("positive"), s.number("negative")),
              Key.of("positive", range(Unit.NUMBER, 0.01, 100), "1", "gain above zero"),
              Key.of("negative", range(Unit.NUMBER, 0.01, 100), "0.8", "gain below zero")),
          new CurveType(
              "half-wave",
              "saturates one side only",
              "tanh u on the chosen side, u on the other",
              s ->
                  s.is("side", "positive")
                      ? Curve.twoSided(u -> u, StrictMath::tanh)
                      : Curve.twoSided(StrictMath::tanh, u -> u),
              Key.of(
                  "side",
                  Domain.words("positive", "negative"),
                  "positive",
                  "the side that saturates")),
          new CurveType(
              "chebyshev",
              "tanh with chosen third and fifth harmonics",
              "tanh(v + h3·(4v³ − 3v) + h5·(16v⁵ − 20v³ + 5v)), v = clamp(u, ±1)",
              Curves::chebyshev,
              Key.of("h3", range(Unit.NUMBER, 0, 0.5), "0", "third harmonic"),
              Key.of("h5", range(Unit.NUMBER, 0, 0.3), "0", "fifth harmonic"),
              Key.instead(
                  "harmonics",
                  Domain.words("warm", "tube", "aggressive"),
                  "h3/h5 of 0.1/0.02, 0.15/0.05 or 0.25/0.1",
                  "h3",
                  "h5")),
          new CurveType(
              "algebraic",
              "between tanh and sigmoid",
              "u/√(1 + u²)",
              s -> Curve.odd(u -> u / Math.sqrt(1 + u * u)).smooth()),
          new CurveType(
              "quintic",
              "clean for longer than cubic, limits at 1",
              "v − 0.08192v⁵, v = clamp(u, ±1.25)",
              s -> Curve.clamped(1.25, v -> v - 0.08192 * v * v * v * v * v)),
          new CurveType(
              "erf",
              "a little harder than tanh",
              "erf u",
              s -> Curve.clamped(6, Formulas::erf).smooth()));

  /** The values of {@code mode}. */
  public static final List<CurveType> MODES =
      List.of(
          new CurveType(
              "tape",
              "soft and slightly asymmetric",
              "tanh u for u ≥ 0; tanh(0.8u) below",
              s -> Formulas.dualTanh(1, 0.8)),
          new CurveType(
              "tube",
              "round; add bias for even harmonics",
              "1.05·sin(πv/3), v = clamp(u, ±1.5)",
              s -> Curve.clamped(1.5, v -> 1.05 * sin(PI * v / 3))),
          new CurveType(
              "transistor", "symmetric soft clipping", "tanh u", s -> Formulas.dualTanh(1, 1)),
          new CurveType("digital", "hard clipping", "clamp(u, ±1)", s -> Formulas.hard()));

  private Curves() {}

  /** The curve of the overdrive stage. */
  public static Curve overdrive() {
    return Formulas.dualTanh(1.2, 0.9);
  }

  /** The names of the given curves, as the values of a key. */
  public static Domain namesOf(List<CurveType> curves) {
    List<String> names = curves.stream().map(CurveType::name).toList();
    return Domain.words(names, names.contains("hard") ? Map.of("clamp", "hard") : Map.of());
  }

  /** The type or mode of a name that has been checked against {@link #namesOf}. */
  public static CurveType named(String name) {
    return Stream.concat(TYPES.stream(), MODES.stream())
        .filter(curve -> curve.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static Curve chebyshev(Settings settings) {
    return switch (settings.has("harmonics") ? settings.text("harmonics") : "") {
      case "warm" -> Formulas.chebyshev(0.1, 0.02);
      case "tube" -> Formulas.chebyshev(0.15, 0.05);
      case "aggressive" -> Formulas.chebyshev(0.25, 0.1);
      default -> Formulas.chebyshev(settings.number("h3"), settings.number("h5"));
    };
  }
}
