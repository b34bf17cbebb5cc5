package clipit.cli;

import clipit.batch.Candidate;
import clipit.chain.ChainTemplate;
import clipit.chain.StageText;
import clipit.io.Target;
import clipit.key.SettingException;
import clipit.key.Value;
import clipit.level.LoudnessGoal;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Every combination of the presets and the loudnesses that a command lists. With {@code --variants
 * all}, the choices within a chain multiply them too; otherwise those are left to be drawn.
 *
 * @param inTurn whether each gets a variant of its own
 */
record Candidates(List<Candidate> all, boolean inTurn) {
  private static final int MOST = 64;

  static Candidates read(Arguments arguments, Console console) {
    Delivery given = DeliveryOptions.read(arguments, Delivery.SETTINGS);
    List<Delivery> deliveries = new ArrayList<>();
    for (LoudnessGoal goal : arguments.get(DeliveryOptions.LOUDNESS, List.of())) {
      deliveries.add(given.with(Delivery.LOUDNESS, goal));
    }
    deliveries = deliveries.isEmpty() ? List.of(given) : deliveries;
    List<StageText> implied = given.impliedChain();
    for (Delivery delivery : deliveries) {
      // The candidates are to differ only by what is listed, so one max gives all of them its
      // chain.
      implied = delivery.isLoudest() ? delivery.impliedChain() : implied;
    }
    Value variants = arguments.get(Destinations.VARIANTS);
    Candidates candidates =
        new Candidates(new ArrayList<>(), variants != null && variants.text().equals("all"));
    for (Map.Entry<String, ChainTemplate> chain :
        ChainOptions.read(arguments, implied, console).entrySet()) {
      Map<String, Map<String, String>> picked =
          chain.getKey().isEmpty() ? Map.of() : option("preset", chain.getKey());
      candidates.add(
          new Candidate(chain.getValue(), given, picked),
          deliveries);
    }
    return candidates;
  }

  private void add(Candidate sound, List<Delivery> deliveries) {
    Map<ChainTemplate, Map<String, Map<String, String>>> choices =
        inTurn ? sound.chain().withEachChoice() : Map.of();
    for (Map.Entry<ChainTemplate, Map<String, Map<String, String>>> choice : choices.entrySet()) {
      add(sound.with(choice.getKey(), choice.getValue()), deliveries);
    }
    for (int i = 0; choices.isEmpty() && i < deliveries.size(); i++) {
      Delivery delivery = deliveries.get(i).forChain(sound.chain().first());
      Candidate whole = new Candidate(sound.chain(), delivery, sound.picked());
      all.add(
          deliveries.size() == 1
              ? whole
              : whole.with(
                  sound.chain(), option("loudness", delivery.get(Delivery.LOUDNESS).toString())));
      refuseTooMany(all.size());
    }
  }

  private static Map<String, Map<String, String>> option(String name, String value) {
    return Map.of(Candidate.OPTIONS, Map.of(name, value));
  }

  static void refuseTooMany(int count) {
    if (count > MOST) {
      throw new SettingException(
          "the alternatives make over " + MOST + " combinations; list fewer");
    }
  }

  Candidate first() {
    return all.get(0);
  }

  /** Whether anything is left to chance. */
  boolean areDrawn() {
    boolean drawn = !inTurn && all.size() > 1;
    for (Candidate candidate : all) {
      drawn |= candidate.chain().isRandom();
    }
    return drawn;
  }

  /** See {@link DeliveryRules#fitted}. */
  Candidates fitted(List<Target> targets) {
    List<Candidate> fitted = new ArrayList<>();
    for (Candidate one : all) {
      fitted.add(
          new Candidate(one.chain(), DeliveryRules.fitted(one.delivery(), targets), one.picked()));
    }
    return new Candidates(fitted, inTurn);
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
        .flatMap(one -> one.delivery().describe().entrySet().stream())
        .distinct()
        .forEach(
            setting ->
                settings.merge(setting.getKey(), setting.getValue(), (a, b) -> a + " | " + b));
    return settings;
  }
}
