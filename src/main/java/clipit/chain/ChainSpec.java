package clipit.chain;

import clipit.curve.CurveType;
import clipit.curve.Curves;
import clipit.gear.Capture;
import clipit.key.Key;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** A checked chain of stages. Immutable. */
public final class ChainSpec {

  private final List<StageSpec> stages;

  private final boolean implied;
  private final boolean overriddenInSeveral;

  ChainSpec(List<StageSpec> stages, boolean implied, boolean overriddenInSeveral) {
    this.overriddenInSeveral = overriddenInSeveral;
    this.implied = implied;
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

  /** The stages and flags must have no range or choices to draw from. */
  public static ChainSpec of(List<StageText> written, Map<String, String> flags) {
    return new ChainTemplate(written, flags).fixed();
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

  /** Whether it is the default clip, as nothing was said of the chain. */
  public boolean isImplied() {
    return implied;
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

  /** Whether a flag has set the drive or the mix of more than one stage. */
  public boolean isOverriddenInSeveral() {
    return overriddenInSeveral;
  }

  /** Returns the files that its stages play, in order. */
  public List<Path> files() {
    return stages.stream()
        .map(StageSpec::file)
        .filter(Objects::nonNull)
        .map(StageFiles.Loaded::path)
        .toList();
  }

  /** Returns what each of its captures says of itself. */
  public List<Capture.Credit> captures() {
    List<Capture.Credit> credits = new ArrayList<>();
    for (StageSpec stage : stages) {
      if (stage.file() != null && stage.file().content() instanceof Capture capture) {
        credits.add(capture.credit());
      }
    }
    return credits;
  }

  public boolean hasCurve() {
    for (StageSpec stage : stages) {
      if (stage.settings().has("adaa")) {
        return true;
      }
    }
    return false;
  }

  public boolean hasPerceptual() {
    return stages.stream().anyMatch(stage -> stage.type() == StageType.PERCEPTUAL);
  }

  /** Whether its last stage is the perceptual clipper. */
  public boolean endsInPerceptual() {
    return !stages.isEmpty() && stages.get(stages.size() - 1).type() == StageType.PERCEPTUAL;
  }
}
