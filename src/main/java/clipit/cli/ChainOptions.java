package clipit.cli;

import clipit.chain.ChainFile;
import clipit.chain.ChainSpec;
import clipit.chain.Presets;
import clipit.chain.StageText;
import clipit.chain.StageType;
import clipit.io.IoErrors;
import clipit.key.Key;
import clipit.key.SettingException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The options that describe a chain, made from the declarations of its keys. */
final class ChainOptions {
  private static final int MOST_WORDS_SHOWN = 8;
  private static final int FLAGS_PER_LINE = 8;

  private ChainOptions() {}

  static void declare(Syntax syntax) {
    for (Key key : ChainSpec.flagKeys()) {
      List<String> words = key.domain().words();
      String values =
          words.size() > MOST_WORDS_SHOWN ? "see 'clipit list'" : key.domain().describe();
      String description =
          key.description()
              + " ("
              + values
              + ")"
              + (key.fallback() == null ? "" : " [" + key.fallback() + "]");
      // Shell completion keeps one list of words for each label.
      boolean onlyWords = key.domain().unit() == null;
      String label =
          !onlyWords ? "VALUE" : words.contains("2") ? "N" : key.name().toUpperCase(Locale.ROOT);
      if (isOfACurve(key)) {
        syntax.minor("--" + key.name(), label, description);
      } else {
        syntax.choice("--" + key.name(), label, description, onlyWords ? words : List.of());
      }
    }
    syntax
        .value(
            "-c --chain", "SPEC", "stages such as \"drive=6,mode=tape; gain,level=-1\"; repeatable")
        .value("--chain-file", "FILE", "stages from a file, one a line")
        .choice("--preset", "NAME", "a built-in chain; flags override its keys", Presets.NAMES);
  }

  private static boolean isOfACurve(Key key) {
    for (StageType type : List.of(StageType.CLIP, StageType.SATURATE)) {
      for (Key own : type.keys()) {
        if (own.name().equals(key.name())) {
          return false;
        }
      }
    }
    return true;
  }

  /** The line of help that names the flags which it does not list. */
  static String curveFlags() {
    StringBuilder line =
        new StringBuilder("Some curves have keys of their own, explained by 'clipit list':");
    int count = 0;
    for (Key key : ChainSpec.flagKeys()) {
      if (isOfACurve(key)) {
        line.append(count++ % FLAGS_PER_LINE == 0 ? "%n  --" : " --").append(key.name());
      }
    }
    return line.toString();
  }

  /** Chains, files and presets follow each other in the order given. */
  static ChainSpec read(Arguments arguments, Console console) {
    List<StageText> stages = new ArrayList<>();
    for (Map.Entry<String, String> option : arguments.options()) {
      switch (option.getKey()) {
        case "--chain" -> stages.addAll(StageText.split(option.getValue(), ""));
        case "--preset" -> stages.addAll(Presets.stages(option.getValue()));
        case "--chain-file" -> stages.addAll(readFile(option.getValue(), console));
        default -> {}
      }
    }
    Map<String, String> flags = new LinkedHashMap<>();
    for (Key key : ChainSpec.flagKeys()) {
      String value = arguments.one("--" + key.name());
      if (value != null) {
        flags.put(key.name(), value);
      }
    }
    String output = flags.getOrDefault("output", "").toLowerCase(Locale.ROOT);
    if (output.contains("/") || output.endsWith(".wav") || output.endsWith(".flac")) {
      throw new SettingException(
          "--output is a level, not a file; write clipit IN OUT, or use --out-dir");
    }
    return ChainSpec.of(stages, flags);
  }

  private static List<StageText> readFile(String name, Console console) {
    try {
      return ChainFile.read(console.path(name));
    } catch (IOException e) {
      throw new SettingException("--chain-file " + name + ": " + IoErrors.describe(e));
    }
  }
}
