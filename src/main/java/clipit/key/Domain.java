package clipit.key;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values a key takes: a range of numbers, some words, or both.
 *
 * @param unit null if there are only words
 * @param aliases other spellings of the words
 */
public record Domain(
    @Nullable Unit unit, double min, double max, List<String> words, Map<String, String> aliases)
    implements Setting.Parser<Value> {
  private static final Map<String, String> SWITCH_ALIASES =
      Map.of("true", "on", "yes", "on", "false", "off", "no", "off");

  public static Domain range(Unit unit, double min, double max) {
    return new Domain(unit, min, max, List.of(), Map.of());
  }

  public static Domain words(List<String> words, Map<String, String> aliases) {
    return new Domain(null, 0, 0, words, aliases);
  }

  public static Domain words(String... words) {
    return words(List.of(words), Map.of());
  }

  public static Domain onOrOff() {
    return words(List.of("on", "off"), SWITCH_ALIASES);
  }

  /** This domain and one more word. */
  public Domain or(String word) {
    List<String> more = new ArrayList<>(words);
    more.add(word);
    return new Domain(unit, min, max, List.copyOf(more), aliases);
  }

  /** Reads a value however it is spelled, or says what is wrong with it under the given name. */
  @Override
  public Value parse(String name, String spelled) {
    String text = Spelling.normalise(spelled).replace(',', '.');
    String word = aliases.getOrDefault(text, text);
    if (words.contains(word)) {
      return new Value(word, Double.NaN);
    }
    if (text.isEmpty()) {
      throw new SettingException(name + " has no value; use " + describe());
    }
    String fault = name + " " + Spelling.quote(spelled.strip());
    if (unit == null) {
      throw new SettingException(fault + " is unknown; " + Spelling.suggest(text, words));
    }
    Value value = unit.read(text);
    if (value == null) {
      throw new SettingException(fault + " is not " + unit.example + "; use " + describe());
    }
    // The slack lets 0.1x stand for -20 dB, whichever way the two round.
    double low = unit.fromDeclared(min);
    double high = unit.fromDeclared(max);
    if (value.number() < low - 1e-15 * Math.abs(low)
        || value.number() > high + 1e-15 * Math.abs(high)) {
      throw new SettingException(fault + " is out of range; use " + describe());
    }
    return value;
  }

  /** The range and the words, as the manual and the messages show them. */
  public String describe() {
    String listed = String.join(", ", words);
    if (unit == null || unit == Unit.FILE) {
      return unit == null ? listed : unit.example;
    }
    String low = Spelling.plain(min);
    String high = Spelling.plain(max);
    String range =
        unit == Unit.FACTOR
            ? low + "x.." + high + "x"
            : (low + ".." + high + " " + unit.symbol).strip();
    return words.isEmpty() ? range : range + " or " + listed;
  }
}
