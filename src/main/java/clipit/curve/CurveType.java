package clipit.curve;

import clipit.key.Key;
import clipit.key.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A named family of curves: what the manual says about it, its own keys, and its formula. */
public record CurveType(
    String name,
    String description,
    String formula,
    Function<Settings, Curve> maker,
    List<Key> keys) {
  CurveType(
      String name, String help, String formula, Function<Settings, Curve> maker, Key... keys) {
    this(name, help, formula, maker, List.of(keys));
  }

  public Curve curve(Settings settings) {
    return maker.apply(settings);
  }

  /** Returns the curve with the defaults of its keys. */
  public Curve byDefault() {
    return curve(new Settings(keys, Map.of()));
  }
}
