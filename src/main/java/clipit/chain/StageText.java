package clipit.chain;

import clipit.key.FileNames;
import clipit.key.Key;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.notice.Remedy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * One stage as it was written: split into keys and values, which are not yet checked.
 *
 * @param place where it was written, for messages; may be empty
 */
public record StageText(String place, StageType type, Map<String, String> values) {
  /** Splits chain text: stages end at a semicolon or a line's end, comments start at a hash. */
  public static List<StageText> split(String text, String source) {
    return split(text, source, name -> name);
  }

  /** The function finds a file from its name as it is written. */
  static List<StageText> split(String text, String source, UnaryOperator<String> locate) {
    List<StageText> stages = new ArrayList<>();
    String[] lines = text.replace("\r\n", "\n").replace('\r', '\n').split("\n", -1);
    for (int number = 1; number <= lines.length; number++) {
      String place = source.isEmpty() ? "" : source + " line " + number;
      for (String stage : FileNames.split(lines[number - 1], ';')) {
        List<String> items = FileNames.split(stage, ',');
        items.replaceAll(item -> clean(item, locate));
        items.removeIf(String::isEmpty);
        if (!items.isEmpty()) {
          stages.add(parse(items, place));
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

  /** Only the name of a file keeps its case and its spaces. */
  private static String clean(String item, UnaryOperator<String> locate) {
    int equals = item.indexOf('=');
    if (equals < 0 || !Spelling.normalise(item.substring(0, equals)).equals("file")) {
      return Spelling.normalise(item);
    }
    List<String> names = FileNames.split(item.substring(equals + 1), '|');
    names.replaceAll(
        name ->
            name.isBlank() ? "" : FileNames.encode(locate.apply(FileNames.unquote(name.strip()))));
    return "file=" + String.join("|", names);
  }

  /** Returns a stage that plays a file, or one of several. */
  public static StageText playing(StageType type, List<String> files) {
    return new StageText(
        "",
        type,
        Map.of("file", files.stream().map(FileNames::encode).collect(Collectors.joining("|"))));
  }

  /** A stage without a name. */
  static StageText of(String place, Map<String, String> values) {
    return new StageText(
        place, values.containsKey("mode") ? StageType.SATURATE : StageType.CLIP, values);
  }

  private static StageText parse(List<String> items, String place) {
    try {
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
