package clipit.cli;

import clipit.chain.ChainFile;
import clipit.chain.ChainSpec;
import clipit.chain.ChainTemplate;
import clipit.chain.Presets;
import clipit.chain.StageFiles;
import clipit.chain.StageText;
import clipit.chain.StageType;
import clipit.io.FileKind;
import clipit.io.file.IoErrors;
import clipit.io.file.Platform;
import clipit.key.Domain;
import clipit.key.Key;
import clipit.key.SettingException;
import clipit.key.Unit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that describe a chain, made from the declarations of its keys. */
final class ChainOptions {
  private static final int MOST_WORDS_SHOWN = 8;
  private static final List<String> MOST_USED =
      List.of("type", "mode", "drive", "threshold", "output", "mix");

  static final Option<List<String>> PRESET =
      Option.of(
              "--preset",
              "NAME",
              "a built-in chain; flags override its keys",
              (name, text) -> Presets.named(text))
          .offering(Presets.NAMES)
          .withAlternatives();
  private static final Option<List<StageText>> CHAIN =
      Option.of(
          "-c --chain",
          "SPEC",
          "stages such as \"drive=6; gain,level=-1\", or none",
          (name, text) -> StageText.split(text, ""));
  static final Option<String> CHAIN_FILE =
      Option.text("--chain-file", "FILE", "stages from a file, one a line");

  static final Option<String> CAPTURE =
      Option.text("--capture", "FILE", "real gear from a .nam file, or a folder of them");
  static final Option<String> IMPULSE =
      Option.text("--impulse", "FILE", "a cabinet's impulse response, or a folder");
  static final Option<Double> SEED =
      Option.number(
          "--seed",
          "N",
          "for drawing values such as drive=3..18 [0]",
          Domain.range(Unit.COUNT, -1e15, 1e15));

  static final Syntax.Group SOUND = new Syntax.Group("Sound", new ArrayList<>());
  static final Syntax.Group FINE_TUNING = new Syntax.Group("Fine tuning", new ArrayList<>());

  /** The keys that only some curves have. */
  static final List<Option<?>> OF_CURVES = new ArrayList<>();

  private static final List<Option<String>> KEYS = new ArrayList<>();

  static {
    for (Key key : ChainSpec.flagKeys()) {
      Option<String> option = flagFor(key);
      KEYS.add(option);
      boolean ofStage = MOST_USED.contains(key.name()) || StageType.CLIP.has(key.name());
      (!ofStage
              ? OF_CURVES
              : MOST_USED.contains(key.name()) ? SOUND.options() : FINE_TUNING.options())
          .add(option);
    }
    SOUND.options().addAll(List.of(PRESET, CHAIN, CHAIN_FILE, CAPTURE, IMPULSE));
  }

  private ChainOptions() {}

  private static Option<String> flagFor(Key key) {
    List<String> words = key.domain().words();
    String values = words.size() > MOST_WORDS_SHOWN ? "see 'clipit list'" : key.domain().describe();
    String fallback = key.fallback() == null ? "" : " [" + key.fallback() + "]";
    String help = key.description() + " (" + values + ")" + fallback;
    // Shell completion keeps one list of words for each label.
    boolean onlyWords = key.domain().unit() == null;
    String label =
        !onlyWords ? "VALUE" : words.contains("2") ? "N" : key.name().toUpperCase(Locale.ROOT);
    return Option.text("--" + key.name(), label, help).offering(onlyWords ? words : List.of());
  }

  /** The line of help that names the flags which it does not list. */
  static String curveFlags() {
    return "Some curves have keys of their own, explained by 'clipit list CURVE': "
        + names(OF_CURVES);
  }

  static String fineTuningFlags() {
    return "Fine tuning, explained by 'clipit list clip': " + names(FINE_TUNING.options());
  }

  private static String names(List<Option<?>> options) {
    return String.join(" ", options.stream().map(Option::name).toList());
  }

  /** Returns the options that the help only names. */
  static List<Option<?>> unlisted() {
    List<Option<?>> options = new ArrayList<>(FINE_TUNING.options());
    options.addAll(OF_CURVES);
    return options;
  }

  /** Where a name that is no flag belongs in a chain; null if nowhere. */
  static @Nullable String placeOf(String name) {
    if (name.equals("gain")) {
      return "use --drive before the curve, --output after it, or --chain gain,level=DB";
    }
    for (StageType stage : StageType.values()) {
      if (stage.label().equals(name)) {
        return "that is a stage, so write --chain " + name;
      }
      if (stage.has(name)) {
        return "that is a key of %s, so write --chain %s,%s=VALUE"
            .formatted(stage.label(), stage.label(), name);
      }
    }
    return null;
  }

  /** Whether any option describes the chain. */
  static boolean isGiven(Arguments arguments) {
    return Stream.of(PRESET, CHAIN, CHAIN_FILE, CAPTURE, IMPULSE).anyMatch(arguments::has)
        || KEYS.stream().anyMatch(arguments::has);
  }

  static long seed(Arguments arguments) {
    return arguments.get(SEED, 0.0).longValue();
  }

  /**
   * Returns the chain for each combination of the presets' alternatives, by their names. Chains,
   * files and presets follow each other in the order given. Without any, the implied stages stand.
   */
  static Map<String, ChainTemplate> read(
      Arguments arguments, List<StageText> implied, Console console) {
    Map<String, List<StageText>> lists = Map.of("", isGiven(arguments) ? List.of() : implied);
    Iterator<List<StageText>> chains = arguments.all(CHAIN).iterator();
    Iterator<List<String>> presets = arguments.all(PRESET).iterator();
    for (Arguments.Given given : arguments.given) {
      Map<String, List<StageText>> next = new LinkedHashMap<>();
      if (given.name().equals(CHAIN.name())) {
        next.put("", chains.next());
      } else if (given.name().equals(PRESET.name())) {
        List<String> names = presets.next();
        for (String name : names) {
          next.put(names.size() > 1 ? name : "", Presets.stages(name));
        }
      } else if (given.name().equals(CHAIN_FILE.name())) {
        next.put("", readFile(given.value().toString(), console));
      } else if (given.name().equals(CAPTURE.name()) || given.name().equals(IMPULSE.name())) {
        next.put("", List.of(playing(given, console)));
      }
      lists = next.isEmpty() ? lists : followedBy(lists, next);
    }
    StageFiles files = new StageFiles(console.files());
    Map<String, ChainTemplate> templates = new LinkedHashMap<>();
    lists.forEach(
        (name, stages) -> templates.put(name, new ChainTemplate(stages, flags(arguments), files)));
    return templates;
  }

  private static Map<String, List<StageText>> followedBy(
      Map<String, List<StageText>> firsts, Map<String, List<StageText>> seconds) {
    Candidates.refuseTooMany(firsts.size() * seconds.size());
    Map<String, List<StageText>> all = new LinkedHashMap<>();
    for (Map.Entry<String, List<StageText>> first : firsts.entrySet()) {
      for (Map.Entry<String, List<StageText>> second : seconds.entrySet()) {
        List<StageText> stages = new ArrayList<>(first.getValue());
        stages.addAll(second.getValue());
        all.put((first.getKey() + " " + second.getKey()).strip(), stages);
      }
    }
    return all;
  }

  private static Map<String, String> flags(Arguments arguments) {
    Map<String, String> flags = new LinkedHashMap<>();
    for (Option<String> key : KEYS) {
      String value = arguments.get(key);
      if (value != null) {
        flags.put(key.name().substring(2), value);
      }
    }
    String output = flags.getOrDefault("output", "").toLowerCase(Locale.ROOT);
    if (output.contains("/") || output.endsWith(".wav") || output.endsWith(".flac")) {
      throw new SettingException(
          "--output is a level, not a file; write clipit IN OUT, or use --out-dir");
    }
    return flags;
  }

  /** Each fitting file of a folder is an alternative. */
  private static StageText playing(Arguments.Given option, Console console) {
    boolean capture = option.name().equals(CAPTURE.name());
    Path path = console.path(option.value().toString());
    Predicate<Path> fits =
        file ->
            !String.valueOf(file.getFileName()).startsWith(".")
                && (capture
                    ? FileKind.extension(file).equals("nam")
                    : FileKind.byName(file) != null);
    try (Stream<Path> all =
        Files.isDirectory(path) ? Files.list(path).filter(fits) : Stream.of(path)) {
      List<String> names = all.sorted(Platform::compareNames).map(Path::toString).toList();
      if (names.isEmpty()) {
        String lack = " holds no " + (capture ? ".nam" : "audio") + " file; check the name";
        throw new SettingException(option.name() + " " + path + lack);
      }
      return StageText.playing(capture ? StageType.CAPTURE : StageType.IMPULSE, names);
    } catch (IOException e) {
      throw new SettingException(option.name() + " " + path + ": " + IoErrors.describe(e));
    }
  }

  /** Whether a folder gives alternatives, even if it has only one. */
  static boolean namesFolder(Arguments arguments, Console console) {
    return Stream.of(CAPTURE, IMPULSE)
        .flatMap(option -> arguments.all(option).stream())
        .anyMatch(name -> Files.isDirectory(console.path(name)));
  }

  private static List<StageText> readFile(String name, Console console) {
    try (InputStream in = console.open(name)) {
      return ChainFile.read(in, console.path(name));
    } catch (IOException e) {
      throw new SettingException(CHAIN_FILE.name() + " " + name + ": " + IoErrors.describe(e));
    }
  }
}
