package clipit.chain;

import clipit.key.Key;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.notice.Remedy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One stage as it was written: split into keys and values, which are not yet checked.
 *
 * @param place where it was written, for messages; may be empty
 */
public record StageText(String place, StageType type, Map<String, String> values) {

  /** Splits chain text: stages end at a semicolon or a line's end, comments start at a hash. */
  public static List<StageText> split(String text, String source) {
    List<StageText> stages = new ArrayList<>();
    String[] lines = text.replace("\r\n", "\n").replace('\r', '\n').split("\n", -1);
    for (int number = 1; number <= lines.length; number++) {
      String line = lines[number - 1];
      int comment = line.indexOf('#');
      String place = source.isEmpty() ? "" : source + " line " + number;
      for (String stage : (comment < 0 ? line : line.substring(0, comment)).split(";", -1)) {
        String clean = Spelling.normalise(stage);
        if (!clean.replace(",", "").isEmpty()) {
          stages.add(parse(clean, place));
        }
      }
    }
    if (stages.isEmpty()) {
      throw new SettingException(
          (source.isEmpty() ? "the chain" : source)
              + " has no stage; write one such as type=tanh,drive=6");
    }
    return stages;
  }

  /** A stage without a name. */
  static StageText of(String place, Map<String, String> values) {
    return new StageText(
        place, values.containsKey("mode") ? StageType.SATURATE : StageType.CLIP, values);
  }

  private static StageText parse(String text, String place) {
    try {
      List<String> items = new ArrayList<>(List.of(text.split(",", -1)));
      items.removeIf(String::isEmpty);
      if (items.get(0).contains("=")) {
        return of(place, pairs(items));
      }
      return new StageText(place, typeNamed(items.get(0)), pairs(items.subList(1, items.size())));
    } catch (SettingException e) {
      throw place.isEmpty() ? e : e.in(place);
    }
  }

  private static StageType typeNamed(String name) {
    if (StageType.labels().contains(name)) {
      return StageType.valueOf(name.toUpperCase(Locale.ROOT));
    }
    String fix = Spelling.suggest(name, StageType.labels());
    for (Key key : List.of(StageKeys.TYPE, StageKeys.MODE)) {
      if (key.domain().words().contains(name)) {
        fix = "write " + key.name() + "=" + name;
      }
    }
    if (Presets.NAMES.contains(name)) {
      fix = "that is a preset";
    }
    throw new SettingException(
        "unknown stage " + Spelling.quote(name) + "; " + fix,
        Presets.NAMES.contains(name) ? Remedy.USE_PRESET : Remedy.NONE);
  }

  private static Map<String, String> pairs(List<String> items) {
    Map<String, String> values = new LinkedHashMap<>();
    String previous = "";
    for (String item : items) {
      int equals = item.indexOf('=');
      if (equals < 0) {
        throw notAPair(previous, item);
      }
      String key = item.substring(0, equals);
      if (item.indexOf('=', equals + 1) >= 0) {
        throw new SettingException(
            Spelling.quote(item) + " has two '='; put a comma between pairs");
      }
      if (values.put(key, item.substring(equals + 1)) != null) {
        throw new SettingException(
            Spelling.quote(key)
                + " is given twice in one stage; keep one, or put ';' between stages");
      }
      previous = item;
    }
    return values;
  }

  private static SettingException notAPair(String previous, String item) {
    if (!previous.isEmpty() && Character.isDigit(item.charAt(0))) {
      return new SettingException(
          Spelling.quote(previous + "," + item)
              + " has a decimal comma, but a comma separates keys; write "
              + Spelling.quote(previous + "." + item));
    }
    String fix = StageType.labels().contains(item) ? ", or put ';' before a new stage" : "";
    return new SettingException(Spelling.quote(item) + " has no value; write key=value" + fix);
  }

  /** This stage with the value set, in place of any key that sets the same thing. */
  StageText with(Key key, String value) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    for (Key other : type.keys(values)) {
      if (key.excludes(other)) {
        changed.remove(other.name());
      }
    }
    changed.put(key.name(), value);
    return new StageText(place, type, changed);
  }
}
