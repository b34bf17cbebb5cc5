package clipit.report;

import clipit.key.Spelling;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Named values in their order. Each knows the release that brought it, since a table puts new
 * columns after the old ones, which a script may take by their numbers.
 */
final class Fields {
  /** The value of a field that has none. Others are text, numbers, truths, lists or fields. */
  static final Object NOTHING = new Object();

  private static final int LEVEL_DECIMALS = 3;

  final Map<String, Object> values = new LinkedHashMap<>();
  private final Map<String, Integer> releases = new HashMap<>();

  /** Tables came with this release, so all that is older counts as of that. */
  private int release = 1;

  /** The fields that follow came with this minor version. */
  Fields since(int minorVersion) {
    release = Math.max(1, minorVersion);
    return this;
  }

  Fields put(String name, @Nullable Object value) {
    values.put(name, value == null ? NOTHING : value);
    releases.putIfAbsent(name, release);
    return this;
  }

  Fields count(String name, @Nullable Integer value) {
    return put(name, value == null ? null : BigDecimal.valueOf(value));
  }

  Fields level(String name, @Nullable Double value) {
    return number(name, value, LEVEL_DECIMALS);
  }

  Fields number(String name, @Nullable Double value, int decimals) {
    return put(
        name,
        value != null && Double.isFinite(value)
            ? new BigDecimal(Spelling.fixed(value, decimals))
            : null);
  }

  int releaseOf(String name) {
    return releases.getOrDefault(name, 0);
  }

  /** Returns these with no nesting: an inner field follows the name of the outer one and a dot. */
  Fields flat() {
    Fields flat = new Fields();
    values.forEach(
        (name, value) -> {
          if (value instanceof Fields nested) {
            Fields inner = nested.flat();
            inner.values.forEach(
                (part, cell) ->
                    flat.since(Math.max(releaseOf(name), inner.releaseOf(part)))
                        .put(name + "." + part, cell));
          } else {
            flat.since(releaseOf(name)).put(name, value);
          }
        });
    return flat;
  }
}
