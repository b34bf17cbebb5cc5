package clipit.chain;

import clipit.curve.CurveType;
import clipit.curve.Curves;
import clipit.key.Key;
import clipit.key.SettingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A checked chain of stages. Immutable. */
public final class ChainSpec {
  public static final int MAX_STAGES = 64;

  private final List<StageSpec> stages;

  private ChainSpec(List<StageSpec> stages) {
    List<StageSpec> real = new ArrayList<>();
    for (StageSpec stage : stages) {
      if (stage.type() != StageType.NONE) {
        real.add(stage);
      }
    }
    this.stages = List.copyOf(real);
  }

  public static ChainSpec parse(String text) {
    return of(StageText.split(text, ""), Map.of());
  }

  /**
   * Checks the stages, with each flag overriding its key in every stage that takes it. Without
   * stages, the flags describe one.
   */
  public static ChainSpec of(List<StageText> written, Map<String, String> flags) {
    if (written.isEmpty()) {
      return new ChainSpec(List.of(new StageSpec(StageText.of("", flags))));
    }
    if (written.size() > MAX_STAGES) {
      throw new SettingException(
          "the chain has " + written.size() + " stages; use at most " + MAX_STAGES);
    }
    Map<String, String> unused = new LinkedHashMap<>(flags);
    List<StageSpec> stages = new ArrayList<>();
    for (StageText stage : written) {
      try {
        stages.add(new StageSpec(override(stage, flags, unused)));
      } catch (SettingException e) {
        String number = written.size() > 1 ? "stage " + (stages.size() + 1) : "";
        String place = stage.place().isEmpty() ? number : stage.place();
        throw place.isEmpty() ? e : e.in(place);
      }
    }
    if (!unused.isEmpty()) {
      throw new SettingException(
          "--"
              + unused.keySet().iterator().next()
              + " fits no stage of this chain; leave it out, or add a stage that takes it");
    }
    return new ChainSpec(stages);
  }

  private static StageText override(
      StageText stage, Map<String, String> flags, Map<String, String> unused) {
    StageText changed = stage;
    String type = flags.get("type");
    if (type != null && stage.type() == StageType.CLIP) {
      changed = changed.with(StageKeys.TYPE, type);
    }
    List<Key> keys = changed.type().keys(changed.values());
    for (Key key : keys) {
      String value = flags.get(key.name());
      if (value != null) {
        changed = changed.with(key, value);
        unused.remove(key.name());
      }
    }
    return changed;
  }

  /** The keys that are also flags: those of clip, saturate and every curve, one for each name. */
  public static List<Key> flagKeys() {
    List<Key> all = new ArrayList<>(StageType.CLIP.keys());
    all.addAll(1, StageType.SATURATE.keys().subList(0, 1));
    for (CurveType curve : Curves.TYPES) {
      all.addAll(curve.keys());
    }
    Map<String, Key> byName = new LinkedHashMap<>();
    for (Key key : all) {
      byName.putIfAbsent(key.name(), key);
    }
    return List.copyOf(byName.values());
  }

  public List<StageSpec> stages() {
    return stages;
  }

  /** The resolved chain: every stage with every default, as text that parses back to it. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("; ").setEmptyValue(StageType.NONE.label());
    for (StageSpec stage : stages) {
      text.add(stage.toString());
    }
    return text.toString();
  }
}
