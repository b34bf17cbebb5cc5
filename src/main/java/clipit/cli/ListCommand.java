package clipit.cli;

import clipit.chain.Presets;
import clipit.chain.StageType;
import clipit.curve.Curve;
import clipit.curve.CurveType;
import clipit.curve.Curves;
import clipit.key.Domain;
import clipit.key.Key;
import clipit.key.Spelling;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryTarget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Lists what a chain can be made of, or explains one such thing. */
final class ListCommand implements Command {
  private static final List<String> SECTIONS =
      List.of("curves", "modes", "stages", "presets", "targets");
  private static final int COLUMN = 20;
  private static final double[] SHOWN_INPUTS = {-2, -1, -0.5, 0.25, 0.5, 1, 2, 4};

  @Override
  public Syntax syntax() {
    return new Syntax(
        "list",
        "List curves, modes, stages, presets and targets, or explain one of them.",
        List.of("clipit list curves", "clipit list knee", "clipit list tape-glue > mine.chain"),
        List.of("clipit list [TOPIC]  curves, modes, stages, presets, targets, or the name of one"),
        List.of(),
        List.of(),
        List.of());
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    List<String> names = new ArrayList<>(SECTIONS);
    names.addAll(Presets.NAMES);
    names.addAll(Delivery.TARGET.words());
    Stream.concat(Curves.TYPES.stream(), Curves.MODES.stream())
        .forEach(curve -> names.add(curve.name()));
    Stream.of(StageType.values()).forEach(stage -> names.add(stage.label()));
    Domain topics = Domain.words(names, Map.of("types", "curves", "clamp", "hard"));
    int width = console.columns();
    List<String> parts = new ArrayList<>();
    for (String topic : arguments.operands.isEmpty() ? SECTIONS : arguments.operands) {
      parts.add(describe(topics.parse("list", topic).text(), new TextFlow(width)));
    }
    console.print(String.join("\n", parts));
    return ExitStatus.DONE;
  }

  private static String describe(String topic, TextFlow text) {
    if (Presets.NAMES.contains(topic)) {
      return Presets.text(topic);
    }
    switch (Delivery.TARGET.words().contains(topic) ? "targets" : topic) {
      case "targets" -> targets(text);
      case "curves" ->
          curves(
              text.line(
                  "Curves: --type NAME, or type=NAME in a chain. 'clipit list NAME' explains one."),
              Curves.TYPES);
      case "modes" ->
          curves(text.line("Modes: --mode NAME, or mode=NAME in a chain"), Curves.MODES);
      case "stages" -> stages(text);
      case "presets" -> presets(text);
      default -> explain(topic, text);
    }
    return text.toString();
  }

  private static void curves(TextFlow text, List<CurveType> curves) {
    for (CurveType curve : curves) {
      text.hanging("  " + curve.name(), COLUMN, curve.description());
      keys(text, curve.keys());
    }
  }

  private static void stages(TextFlow text) {
    text.line("Stages: --chain \"NAME,key=value,...; NAME,...\". Defaults are in brackets.");
    for (StageType stage : StageType.values()) {
      text.hanging("  " + stage.label(), COLUMN, stage.description());
      keys(text, stage.keys());
    }
  }

  private static void presets(TextFlow text) {
    text.line("Presets: --preset NAME; 'clipit list NAME' prints its chain file");
    for (String name : Presets.NAMES) {
      text.hanging("  " + name, COLUMN, Presets.description(name));
    }
  }

  private static void targets(TextFlow text) {
    String implied =
        "Without a chain, it also means --preset " + DeliveryTarget.PRESET + " --push.";
    text.line("Targets: --target NAME. A flag beside it wins. " + implied);
    for (DeliveryTarget target : DeliveryTarget.values()) {
      StringJoiner limits = new StringJoiner(" ");
      target
          .limits()
          .forEach((limit, bound) -> limits.add("--" + limit.word() + " " + Spelling.plain(bound)));
      text.hanging("  " + target, COLUMN, target.description())
          .hanging("      stands for", COLUMN, "--" + String.join(" --", target.settings()))
          .hanging("      in analyze", COLUMN, limits + target.otherRules());
    }
  }

  private static void explain(String name, TextFlow text) {
    for (StageType stage : StageType.values()) {
      if (stage.label().equals(name)) {
        String use = "--chain " + name + (stage.keys().isEmpty() ? "" : ",key=value,...");
        text.line(name + ": " + stage.description()).line("").hanging("  use", COLUMN, use);
        keys(text, stage.keys());
        return;
      }
    }
    CurveType type = Curves.named(name);
    boolean mode = Curves.MODES.contains(type);
    Curve curve = type.byDefault();
    StringJoiner values = new StringJoiner(", ");
    for (double input : SHOWN_INPUTS) {
      values.add(Spelling.fixed(curve.at(input), 3) + " at " + Spelling.plain(input));
    }
    String flag = (mode ? "--mode " : "--type ") + name;
    String harmonics = curve.isOdd() ? "odd; --bias adds even ones" : "odd and even";
    String use = flag + ", with the keys of 'clipit list " + (mode ? "saturate" : "clip") + "'";
    text.line(name + ": " + type.description())
        .line("")
        .hanging("  f(u)", COLUMN, type.formula())
        .hanging("  by default", COLUMN, values.toString())
        .hanging("  harmonics", COLUMN, harmonics)
        .hanging("  use", COLUMN, use + (type.keys().isEmpty() ? "" : " and its own:"));
    keys(text, type.keys());
    text.hanging("  to see it", COLUMN, "clipit plot " + name + ".png " + flag + " --drive 12");
  }

  private static void keys(TextFlow text, List<Key> keys) {
    for (Key key : keys) {
      String values =
          key.domain().words().size() == Curves.TYPES.size()
              ? "any curve"
              : key.domain().describe();
      String fallback = key.fallback() == null ? "" : " [" + key.fallback() + "]";
      text.hanging("      " + key.name(), COLUMN, values + fallback + ": " + key.description());
    }
  }
}
