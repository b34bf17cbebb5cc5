package clipit.chain;

import clipit.curve.CurveType;
import clipit.curve.Curves;
import clipit.key.FileNames;
import clipit.key.Key;
import clipit.key.SettingException;
import clipit.key.Settings;
import clipit.key.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One stage, checked and with every default filled in. Immutable. */
public final class StageSpec {
  private final StageText text;
  private final Settings settings;

  private final StageFiles files;
  final StageFiles.@Nullable Loaded file;

  StageSpec(StageText text, StageFiles files) {
    this.files = files;
    this.text = text;
    List<Key> keys = text.type().keys(text.values());
    List<String> names = keys.stream().map(Key::name).toList();
    for (String name : text.values().keySet()) {
      if (!names.contains(name)) {
        throw new SettingException(unknownKey(name, names));
      }
    }
    settings = new Settings(keys, text.values());
    if (names.contains("file") && !settings.has("file")) {
      throw new SettingException(
          type().label() + " needs a file; write " + type().label() + ",file=NAME");
    }
    file =
        settings.has("file") ? files.load(type(), FileNames.unquote(settings.text("file"))) : null;
    if (settings.has("side-drive")
        && settings.number("side-drive") != 1
        && !settings.is("stereo", "mid-side")) {
      throw new SettingException("side-drive needs a side to drive; add stereo=mid-side");
    }
  }

  private String unknownKey(String name, List<String> names) {
    StageType type = text.type();
    String owner =
        type == StageType.CLIP
            ? "type=" + StageType.word(StageKeys.TYPE, text.values())
            : type.label();
    String valid = names.isEmpty() ? "it takes none" : "its keys are " + String.join(", ", names);
    if (name.equals("type") && type == StageType.SATURATE) {
      return "type and mode cannot share a stage; use type for clip or mode for saturate";
    }
    for (CurveType curve : Curves.TYPES) {
      if (curve.keys().stream().anyMatch(key -> key.name().equals(name))) {
        return name + " belongs to type=" + curve.name() + ", not " + owner + "; " + valid;
      }
    }
    String nearest = Spelling.nearest(name, names);
    for (String label : StageType.labels()) {
      if (nearest == null && name.startsWith(label) && name.length() > label.length()) {
        return "unknown key %s; put a comma after the stage name %s"
            .formatted(Spelling.quote(name), label);
      }
    }
    String fix = nearest != null ? "did you mean '" + nearest + "'?" : valid;
    return "unknown key " + Spelling.quote(name) + " for " + owner + "; " + fix;
  }

  public StageType type() {
    return text.type();
  }

  public Settings settings() {
    return settings;
  }

  /** This stage with one value changed. */
  public StageSpec with(String key, String value) {
    Map<String, String> values = new LinkedHashMap<>(text.values());
    values.put(key, value);
    return new StageSpec(new StageText(text.place(), text.type(), values), files);
  }

  /** The stage with every default, as text that parses back to it. */
  @Override
  public String toString() {
    String pairs = settings.toString();
    return pairs.isEmpty() ? type().label() : type().label() + "," + pairs;
  }
}
