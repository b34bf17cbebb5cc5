package clipit.chain;

import clipit.curve.Curves;
import clipit.gear.Capture;
import clipit.key.Key;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A checked chain of stages.
 *
 * @param isImplied whether it is the default clip, as nothing was said of the chain
 * @param isOverriddenInSeveral whether a flag has set the drive or the mix of more than one stage
 */
public record ChainSpec(List<StageSpec> stages, boolean isImplied, boolean isOverriddenInSeveral) {
  public ChainSpec {
    stages = stages.stream().filter(stage -> stage.type() != StageType.NONE).toList();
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
    Curves.TYPES.forEach(curve -> all.addAll(curve.keys()));
    Map<String, Key> byName = new LinkedHashMap<>();
    all.forEach(key -> byName.putIfAbsent(key.name(), key));
    return List.copyOf(byName.values());
  }

  /** The resolved chain: every stage with every default, as text that parses back to it. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("; ").setEmptyValue(StageType.NONE.label());
    stages.forEach(stage -> text.add(stage.toString()));
    return text.toString();
  }

  /** Returns the files that its stages play, in order. */
  public List<Path> files() {
    return stages.stream()
        .flatMap(stage -> Stream.ofNullable(stage.file))
        .map(StageFiles.Loaded::path)
        .toList();
  }

  /** Returns what each of its captures says of itself. */
  public List<Capture.Credit> captures() {
    List<Capture.Credit> credits = new ArrayList<>();
    for (StageSpec stage : stages) {
      if (stage.file != null && stage.file.content() instanceof Capture capture) {
        credits.add(capture.credit());
      }
    }
    return credits;
  }

  public boolean hasCurve() {
    return stages.stream().anyMatch(stage -> stage.settings().has("adaa"));
  }

  public boolean hasPerceptual() {
    return stages.stream().anyMatch(stage -> stage.type() == StageType.PERCEPTUAL);
  }

  /** Whether its last stage is the perceptual clipper. */
  public boolean endsInPerceptual() {
    return !stages.isEmpty() && stages.get(stages.size() - 1).type() == StageType.PERCEPTUAL;
  }
}
