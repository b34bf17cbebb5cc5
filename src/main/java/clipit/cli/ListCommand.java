package clipit.cli;

import clipit.chain.Presets;
import clipit.chain.StageType;
import clipit.curve.CurveType;
import clipit.curve.Curves;
import clipit.key.Domain;
import clipit.key.Key;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Lists what a chain can be made of. */
final class ListCommand implements Command {
  private static final List<String> SECTIONS = List.of("curves", "modes", "stages", "presets");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "list",
        "List curves, modes, stages and presets, with keys, ranges and defaults.",
        List.of("clipit list curves", "clipit list tape-glue > mine.chain"),
        List.of("clipit list [TOPIC]  curves, modes, stages, presets, or one preset"),
        List.of(),
        List.of(),
        List.of());
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    List<String> names = new ArrayList<>(SECTIONS);
    names.addAll(Presets.NAMES);
    Domain topics = Domain.words(names, Map.of("types", "curves"));
    List<String> parts = new ArrayList<>();
    for (String topic : arguments.operands().isEmpty() ? SECTIONS : arguments.operands()) {
      parts.add(describe(topics.parse("list", topic).text()));
    }
    console.print(String.join("\n", parts));
    return ExitStatus.DONE;
  }

  private static String describe(String topic) {
    return switch (topic) {
      case "curves" ->
          curves(
              "Curves: --type NAME, or type=NAME in a chain. Defaults are in brackets.",
              Curves.TYPES);
      case "modes" -> curves("Modes: --mode NAME, or mode=NAME in a chain", Curves.MODES);
      case "stages" -> stages();
      case "presets" -> presets();
      default -> Presets.text(topic);
    };
  }

  private static String curves(String heading, List<CurveType> curves) {
    StringBuilder text = new StringBuilder(heading + "\n");
    for (CurveType curve : curves) {
      entry(text, curve.name(), curve.description(), curve.keys());
    }
    return text.toString();
  }

  private static String stages() {
    StringBuilder text = new StringBuilder("Stages: --chain \"NAME,key=value,...; NAME,...\"\n");
    for (StageType stage : StageType.values()) {
      entry(text, stage.label(), stage.description(), stage.keys());
    }
    return text.toString();
  }

  private static String presets() {
    StringBuilder text =
        new StringBuilder("Presets: --preset NAME; 'clipit list NAME' prints its chain file\n");
    for (String name : Presets.NAMES) {
      entry(text, name, Presets.description(name), List.of());
      Presets.text(name)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .forEach(line -> text.append("      " + line + "\n"));
    }
    return text.toString();
  }

  private static void entry(StringBuilder text, String name, String description, List<Key> keys) {
    text.append(String.format("  %-17s %s\n", name, description));
    for (Key key : keys) {
      String values =
          key.domain().words().size() == Curves.TYPES.size()
              ? "any curve"
              : key.domain().describe();
      String fallback = key.fallback() == null ? "" : " [" + key.fallback() + "]";
      text.append(
          String.format("      %-13s %s%s: %s\n", key.name(), values, fallback, key.description()));
    }
  }
}
