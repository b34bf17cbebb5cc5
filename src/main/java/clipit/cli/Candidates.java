package clipit.cli;

import clipit.batch.Candidate;
import clipit.chain.ChainTemplate;
import clipit.chain.StageText;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.key.Setting;
import clipit.key.SettingException;
import clipit.key.Value;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryRules;
import clipit.render.settings.ImpliedSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every combination of the presets and the goals that a command lists. With {@code --variants all},
 * the choices within a chain multiply them too; otherwise those are left to be drawn.
 *
 * @param inTurn whether each gets a variant of its own
 */
record Candidates(List<Candidate> all, boolean inTurn) {
  private static final int MOST = 64;

  static Candidates read(Arguments arguments, Console console) {
    Delivery given = DeliveryOptions.read(arguments, Delivery.SETTINGS);
    List<StageText> implied = ImpliedSettings.chain(given);
    for (String goal : DeliveryOptions.alternatives(Delivery.LOUDNESS, arguments)) {
      // The candidates are to differ only by what is listed, so one max gives all of them its
      // chain.
      Delivery delivery =
          given.with(Delivery.LOUDNESS, Delivery.LOUDNESS.parser().parse("--loudness", goal));
      implied = delivery.isLoudest() ? ImpliedSettings.chain(delivery) : implied;
    }
    Value variants = arguments.get(Destinations.VARIANTS);
    Candidates candidates =
        new Candidates(new ArrayList<>(), variants != null && variants.text().equals("all"));
    for (Map.Entry<String, ChainTemplate> chain :
        ChainOptions.read(arguments, implied, console).entrySet()) {
      Map<String, Map<String, String>> picked =
          chain.getKey().isEmpty()
              ? Map.of()
              : Map.of(Candidate.OPTIONS, Map.of("preset", chain.getKey()));
      candidates.addChoices(new Candidate(chain.getValue(), given, picked, null), arguments);
    }
    return candidates;
  }

  private void addChoices(Candidate sound, Arguments arguments) {
    Map<ChainTemplate, Map<String, Map<String, String>>> choices =
        inTurn ? sound.chain().withEachChoice() : Map.of();
    choices.forEach((chain, picked) -> addChoices(sound.with(chain, picked), arguments));
    if (choices.isEmpty()) {
      addGoals(sound, DeliveryOptions.WITH_ALTERNATIVES, arguments);
    }
  }

  private void addGoals(Candidate candidate, List<Setting<?>> goals, Arguments arguments) {
    if (goals.isEmpty()) {
      all.add(candidate.with(candidate.delivery().forChain(candidate.chain().first())));
      refuseTooMany(all.size());
      return;
    }
    List<String> values = DeliveryOptions.alternatives(goals.get(0), arguments);
    List<Setting<?>> rest = goals.subList(1, goals.size());
    if (values.isEmpty()) {
      addGoals(candidate, rest, arguments);
    }
    for (String value : values) {
      addGoals(candidate.with(goals.get(0), value, values.size() > 1), rest, arguments);
    }
  }

  static void refuseTooMany(int count) {
    if (count > MOST) {
      throw new SettingException(
          "the alternatives make over "
              + MOST
              + " combinations; list fewer, or put fewer files in a folder of them");
    }
  }

  /**
   * Returns a name for each from the files that set it apart, or else from its first file. Those
   * that would share one are numbered.
   */
  List<String> namesByFiles() {
    List<String> names = new ArrayList<>();
    for (Candidate candidate : all) {
      List<Path> files = new ArrayList<>(candidate.chain().first().files());
      String first = FileKind.stem(files.get(0));
      files.removeIf(
          file -> all.stream().allMatch(other -> other.chain().first().files().contains(file)));
      names.add(
          files.isEmpty()
              ? first
              : files.stream().map(FileKind::stem).collect(Collectors.joining("_")));
    }
    List<String> numbered = new ArrayList<>();
    for (String name : names) {
      int number = Collections.frequency(names.subList(0, numbered.size() + 1), name);
      numbered.add(Collections.frequency(names, name) == 1 ? name : name + "_" + number);
    }
    return numbered;
  }

  Candidate first() {
    return all.get(0);
  }

  /** Whether anything is left to chance. */
  boolean areDrawn() {
    return (!inTurn && all.size() > 1) || all.stream().anyMatch(Candidate::isRandom);
  }

  /** See {@link DeliveryRules#fitted}. */
  Candidates fitted(List<Target> targets) {
    Stream<Candidate> fitted =
        all.stream().map(one -> one.with(DeliveryRules.fitted(one.delivery(), targets)));
    return new Candidates(fitted.toList(), inTurn);
  }

  /** Returns the chains as they were given, with a bar between those that differ. */
  String chains() {
    return all.stream()
        .map(one -> one.chain().toString())
        .distinct()
        .collect(Collectors.joining(" | "));
  }

  /**
   * Returns the settings as {@link Delivery#describe} does, with a bar between those that differ.
   */
  Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    all.stream()
        .flatMap(one -> describe(one).entrySet().stream())
        .distinct()
        .forEach(one -> settings.merge(one.getKey(), one.getValue(), (a, b) -> a + " | " + b));
    return settings;
  }

  private static Map<String, String> describe(Candidate candidate) {
    Map<String, String> settings = candidate.delivery().describe();
    if (candidate.range() != null) {
      settings.put(candidate.range().setting().name(), candidate.range().values().toString());
    }
    return settings;
  }
}
