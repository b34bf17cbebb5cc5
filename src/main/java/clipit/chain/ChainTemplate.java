package clipit.chain;

import clipit.key.FileNames;
import clipit.key.Key;
import clipit.key.Range;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.StableHash;
import java.nio.file.FileSystems;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A chain as it was given, in which a value may be a range such as {@code 3..18} or choices such as
 * {@code tanh|hard}. Each flag overrides its key in every stage that takes it; without stages, the
 * flags describe one. Immutable.
 */
public final class ChainTemplate {
  public static final int MAX_STAGES = 64;

  private final List<StageText> written;
  private final Map<String, String> flags;
  private final StageFiles files;
  private final boolean random;
  private final boolean implied;
  private final ChainSpec first;

  /** Decides between the values that a key of a stage may have. */
  private interface Dice {
    int choice(int stage, String key, int choices);

    /** From 0 to 1. */
    double share(int stage, String key);
  }

  /** The same choice everywhere, as far as there is one, and the low end of every range. */
  private record Fixed(int index) implements Dice {
    @Override
    public int choice(int stage, String key, int choices) {
      return Math.min(index, choices - 1);
    }

    @Override
    public double share(int stage, String key) {
      return 0;
    }
  }

  private record Seeded(long seed, String name) implements Dice {
    @Override
    public int choice(int stage, String key, int choices) {
      return (int) (choices * share(stage, key + "|"));
    }

    @Override
    public double share(int stage, String key) {
      long hash = StableHash.of(seed + "\0" + name + "\0" + stage + "\0" + key);
      return (((hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 11) * 0x1p-53;
    }
  }

  public ChainTemplate(List<StageText> stages, Map<String, String> flags) {
    this(stages, flags, new StageFiles(FileSystems.getDefault()));
  }

  /** Checks every choice. A draw can still fail where a flag fits only some of them. */
  public ChainTemplate(List<StageText> stages, Map<String, String> flags, StageFiles files) {
    this.files = files;
    if (stages.size() > MAX_STAGES) {
      throw new SettingException(
          "the chain has " + stages.size() + " stages; use at most " + MAX_STAGES);
    }
    implied = stages.isEmpty() && flags.isEmpty();
    written = stages.isEmpty() ? List.of(StageText.of("", flags)) : stages;
    this.flags = stages.isEmpty() ? Map.of() : flags;
    List<String> values = new ArrayList<>(flags.values());
    stages.forEach(stage -> values.addAll(stage.values().values()));
    int choices = values.stream().mapToInt(value -> choicesIn(value).length).max().orElse(1);
    random = choices > 1 || values.stream().anyMatch(Range::isOne);
    first = resolve(new Fixed(0));
    for (int index = 1; index < choices; index++) {
      resolve(new Fixed(index));
    }
  }

  private static String[] choicesIn(String value) {
    return value.split("\\|", -1);
  }

  /** Returns the chain with the first of all choices and the low end of every range. */
  public ChainSpec first() {
    return first;
  }

  public boolean isRandom() {
    return random;
  }

  /** The chain, which must have nothing to draw. */
  public ChainSpec fixed() {
    if (random) {
      throw new SettingException(
          "the chain has a range or choices; give one value, or draw from it");
    }
    return first;
  }

  /** Each value depends only on the seed, the name, the stage's number and the key. */
  public ChainSpec draw(long seed, String name) {
    return random ? resolve(new Seeded(seed, name)) : first;
  }

  /**
   * Returns the values that {@link #draw} picks, by the number of the stage, from 1, and the key.
   */
  public Map<String, Map<String, String>> drawn(long seed, String name) {
    Dice dice = new Seeded(seed, name);
    Map<String, Map<String, String>> stages = new LinkedHashMap<>();
    for (int number = 0; number < written.size(); number++) {
      StageText stage = inRanges(overridden(number, dice, new HashSet<>()), number, dice);
      for (Map.Entry<String, String> pair : stage.values().entrySet()) {
        String given = given(number, pair.getKey());
        if (Range.isOne(given) || choicesIn(given).length > 1) {
          stages
              .computeIfAbsent(Integer.toString(number + 1), none -> new LinkedHashMap<>())
              .put(pair.getKey(), picked(pair.getKey(), pair.getValue()));
        }
      }
    }
    return stages;
  }

  /** Draws a value for an option, as one for a key is drawn. */
  public static String drawFrom(Range range, String option, long seed, String name) {
    return range.at(new Seeded(seed, name).share(-1, option));
  }

  /** Draws a number from 0 up to the count, as a choice is drawn. */
  public static int drawOneOf(int count, long seed, String name) {
    return new Seeded(seed, name).choice(-1, "", count);
  }

  /**
   * Returns this with each of the choices of the first value that has any, and with what each has
   * picked as {@link #drawn} gives it. It is empty if no value has choices.
   */
  public Map<ChainTemplate, Map<String, Map<String, String>>> withEachChoice() {
    Map<ChainTemplate, Map<String, Map<String, String>>> all = new LinkedHashMap<>();
    for (int number = 0; number < written.size(); number++) {
      for (String key : keysOf(number)) {
        String[] choices = choicesIn(given(number, key));
        if (choices.length > 1) {
          for (String choice : choices) {
            all.put(
                withValue(number, key, choice),
                Map.of(Integer.toString(number + 1), Map.of(key, picked(key, choice))));
          }
          return all;
        }
      }
    }
    return all;
  }

  private Set<String> keysOf(int number) {
    return overridden(number, new Fixed(0), new HashSet<>()).values().keySet();
  }

  /** Returns a value as it was written, in a flag or else in its stage. */
  private String given(int number, String key) {
    return flags.getOrDefault(key, written.get(number).values().getOrDefault(key, ""));
  }

  /** Returns a value as reports and labels show it. A file goes by its name alone. */
  private String picked(String key, String value) {
    return key.equals("file")
        ? files.nameOf(FileNames.decode(value))
        : Spelling.normalise(value).replace(',', '.');
  }

  /** A flag changes in every stage that takes it. */
  private ChainTemplate withValue(int number, String key, String value) {
    List<StageText> stages = new ArrayList<>(written);
    StageText stage = stages.get(number);
    Map<String, String> values =
        new LinkedHashMap<>(flags.containsKey(key) ? flags : stage.values());
    values.put(key, value);
    if (flags.containsKey(key)) {
      return new ChainTemplate(stages, values, files);
    }
    stages.set(number, new StageText(stage.place(), stage.type(), values));
    return new ChainTemplate(stages, flags, files);
  }

  private ChainSpec resolve(Dice dice) {
    Set<String> unused = new LinkedHashSet<>(flags.keySet());
    List<StageSpec> stages = new ArrayList<>();
    for (StageText stage : written) {
      try {
        stages.add(
            new StageSpec(
                inRanges(overridden(stages.size(), dice, unused), stages.size(), dice), files));
      } catch (SettingException e) {
        String number = written.size() > 1 ? "stage " + (stages.size() + 1) : "";
        String place = stage.place().isEmpty() ? number : stage.place();
        throw place.isEmpty() ? e : e.in(place);
      }
    }
    if (unused.contains("drive")) {
      throw SettingException.naming(
          "{} fits no stage of this chain; {} sets how hard any curve is driven",
          "drive",
          "distortion");
    } else if (!unused.isEmpty()) {
      throw SettingException.naming(
          "{} fits no stage of this chain; leave it out, or add a stage that takes it",
          unused.iterator().next());
    }
    return new ChainSpec(
        stages, implied, overridesSeveral("drive", stages) || overridesSeveral("mix", stages));
  }

  private boolean overridesSeveral(String key, List<StageSpec> stages) {
    return flags.containsKey(key)
        && stages.stream().filter(stage -> stage.type().has(key)).count() > 1;
  }

  /** A stage with its flags, and with one of each key's choices. */
  private StageText overridden(int number, Dice dice, Set<String> unused) {
    StageText stage = written.get(number);
    StageText changed =
        new StageText(stage.place(), stage.type(), chosen(stage.values(), number, dice));
    Map<String, String> given = chosen(flags, number, dice);
    String type = given.get("type");
    if (type != null && stage.type() == StageType.CLIP) {
      changed = changed.with(StageKeys.TYPE, type);
    }
    for (Key key : changed.type().keys(changed.values())) {
      String value = given.get(key.name());
      if (value != null) {
        changed = changed.with(key, value);
        unused.remove(key.name());
      }
    }
    return changed;
  }

  private static Map<String, String> chosen(Map<String, String> values, int number, Dice dice) {
    Map<String, String> chosen = new LinkedHashMap<>();
    for (Map.Entry<String, String> entry : values.entrySet()) {
      String[] choices = choicesIn(entry.getValue());
      chosen.put(
          entry.getKey(),
          choices[choices.length == 1 ? 0 : dice.choice(number, entry.getKey(), choices.length)]);
    }
    return chosen;
  }

  private static StageText inRanges(StageText stage, int number, Dice dice) {
    Map<String, String> values = new LinkedHashMap<>(stage.values());
    for (Key key : stage.type().keys(values)) {
      String value = values.get(key.name());
      if (value != null && Range.isOne(value)) {
        values.put(key.name(), new Range(key, value).at(dice.share(number, key.name())));
      }
    }
    return new StageText(stage.place(), stage.type(), values);
  }

  /** The resolved chain or, as defaults may depend on a draw, what was given of a random one. */
  @Override
  public String toString() {
    if (!random) {
      return first.toString();
    }
    StringJoiner text = new StringJoiner("; ");
    for (int number = 0; number < written.size(); number++) {
      StageText stage = written.get(number);
      StringJoiner pairs = new StringJoiner(",").add(stage.type().label());
      for (String key : keysOf(number)) {
        String value = given(number, key);
        Stream<String> names =
            Stream.of(choicesIn(value)).map(FileNames::decode).map(FileNames::quote);
        pairs.add(
            key
                + "="
                + (key.equals("file") ? String.join("|", names.toList()) : picked(key, value)));
      }
      text.add(pairs.toString());
    }
    return text.toString();
  }
}
