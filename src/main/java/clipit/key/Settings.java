package clipit.key;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** Checked values for a list of keys, with every default filled in. Immutable. */
public final class Settings {
  private final Map<String, Value> values = new LinkedHashMap<>();

  /** Takes the given text for each of the keys, and its default where there is none. */
  public Settings(List<Key> keys, Map<String, String> given) {
    for (Key key : keys) {
      String text = given.get(key.name());
      Key rival = null;
      for (Key other : keys) {
        if (key.excludes(other) && given.containsKey(other.name())) {
          rival = other;
        }
      }
      if (rival != null && text != null) {
        throw new SettingException(
            key.name() + " and " + rival.name() + " set the same thing; give only one of them");
      }
      text = text == null && rival == null ? key.fallback() : text;
      if (text != null) {
        values.put(key.name(), key.domain().parse(key.name(), text));
      }
    }
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  public boolean is(String key, String word) {
    return text(key).equals(word);
  }

  public String text(String key) {
    return value(key).text();
  }

  public double number(String key) {
    return value(key).number();
  }

  private Value value(String key) {
    return Objects.requireNonNull(values.get(key), key);
  }

  /** Every value as {@code key=value}, in the order of the keys. */
  @Override
  public String toString() {
    StringJoiner pairs = new StringJoiner(",");
    values.forEach((key, value) -> pairs.add(key + "=" + value));
    return pairs.toString();
  }
}
