package clipit.cli;

import clipit.key.SettingException;
import clipit.key.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A parsed command line: operands, and options by their long name in the order given. */
final class Arguments {
  private final List<String> operands;
  private final List<Map.Entry<String, String>> options = new ArrayList<>();

  private Arguments(ParseResult parsed) {
    operands = List.of(parsed.matchedPositionalValue(0, new String[0]));
    Map<String, Integer> seen = new HashMap<>();
    for (OptionSpec option : parsed.matchedOptions()) {
      String name = option.longestName();
      int occurrence = seen.getOrDefault(name, 0);
      seen.put(name, occurrence + 1);
      String value = option.arity().max() == 0 ? "" : option.stringValues().get(occurrence);
      if (option.command().optionsMap().containsKey(value) && !value.equals("-0")) {
        throw missingValue(option);
      }
      options.add(Map.entry(name, value));
    }
  }

  static Arguments parse(CommandSpec spec, List<String> args) {
    try {
      return new Arguments(new CommandLine(spec).parseArgs(respell(args, spec)));
    } catch (CommandLine.MissingParameterException e) {
      throw e.getMissing().get(0) instanceof OptionSpec option
          ? missingValue(option)
          : new SettingException(String.valueOf(e.getMessage()));
    } catch (CommandLine.UnmatchedArgumentException e) {
      throw unknown(e.getUnmatched().get(0), spec);
    } catch (CommandLine.ParameterException e) {
      throw new SettingException(e.getMessage() + "; see --help");
    }
  }

  /**
   * Lets case and underscores pass in long options. It also stops a long option with one dash, such
   * as -output, from being read as -o with the value "utput".
   */
  private static String[] respell(List<String> args, CommandSpec spec) {
    String[] respelled = args.toArray(new String[0]);
    int at = 0;
    while (at < respelled.length && !respelled[at].equals("--")) {
      String arg = respelled[at];
      int end = arg.indexOf('=') < 0 ? arg.length() : arg.indexOf('=');
      String name = Spelling.normalise(arg.substring(0, end));
      if (arg.startsWith("--") && spec.optionsMap().containsKey(name)) {
        respelled[at] = name + arg.substring(end);
      } else if (arg.startsWith("--")
          || (arg.startsWith("-") && spec.optionsMap().containsKey("-" + name))) {
        throw unknown(arg, spec);
      }
      OptionSpec option = spec.optionsMap().get(respelled[at]);
      at += option != null && option.arity().max() > 0 ? 2 : 1;
    }
    return respelled;
  }

  private static SettingException unknown(String arg, CommandSpec spec) {
    String name = arg.indexOf('=') < 0 ? arg : arg.substring(0, arg.indexOf('='));
    List<String> known = new ArrayList<>();
    for (OptionSpec option : spec.options()) {
      known.add(option.longestName().substring(2));
    }
    String nearest =
        name.length() > 2
            ? Spelling.nearest(Spelling.normalise(name).replaceFirst("^-+", ""), known)
            : null;
    return new SettingException(
        "unknown option "
            + Spelling.quote(name)
            + "; "
            + (nearest == null ? "see --help" : "did you mean --" + nearest + "?"));
  }

  private static SettingException missingValue(OptionSpec option) {
    return new SettingException(
        option.longestName()
            + " needs a value; write "
            + option.longestName()
            + " "
            + option.paramLabel());
  }

  List<String> operands() {
    return operands;
  }

  List<Map.Entry<String, String>> options() {
    return options;
  }

  boolean has(String name) {
    return !all(name).isEmpty();
  }

  List<String> all(String name) {
    List<String> values = new ArrayList<>();
    for (Map.Entry<String, String> option : options) {
      if (option.getKey().equals(name)) {
        values.add(option.getValue());
      }
    }
    return values;
  }

  /** The value of an option that may be given once. */
  @Nullable String one(String name) {
    List<String> values = all(name);
    if (values.size() > 1) {
      throw new SettingException(name + " is given twice; keep one");
    }
    return values.isEmpty() ? null : values.get(0);
  }

  String one(String name, String fallback) {
    String value = one(name);
    return value == null ? fallback : value;
  }

  void refuseTogether(String first, String second) {
    if (has(first) && has(second)) {
      throw new SettingException(first + " and " + second + " contradict each other; keep one");
    }
  }
}
