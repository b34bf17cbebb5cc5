package clipit.cli;

import clipit.key.SettingException;
import clipit.key.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A parsed command line: operands, and options in the order given. No library parses it, as setting
 * one up takes longer than processing a short file.
 */
final class Arguments {
  /** Units that may follow a number as a word of their own, and are hardly the name of a file. */
  private static final Set<String> UNITS = Set.of("dbtp", "dbfs", "lufs", "lkfs", "hz", "khz", "%");

  private final Map<String, Option<?>> known = new LinkedHashMap<>();
  private final Deque<String> rest;
  private final List<String> operands = new ArrayList<>();
  private final List<Given> given = new ArrayList<>();

  /** An option's long name with the text that it was given. */
  record Given(String name, String text) {}

  Arguments(Syntax syntax, List<String> args) {
    for (Option<?> option : syntax.options()) {
      known.put(option.name(), option);
      known.put(option.letter().isEmpty() ? option.name() : option.letter(), option);
    }
    rest = new ArrayDeque<>(args);
    while (!rest.isEmpty()) {
      String arg = rest.remove();
      if (arg.equals("--")) {
        operands.addAll(rest);
        rest.clear();
      } else if (arg.startsWith("--")) {
        takeLong(arg);
      } else if (arg.startsWith("-") && arg.length() > 1) {
        takeLetters(arg);
      } else {
        operands.add(arg);
      }
    }
  }

  private static String nameIn(String arg) {
    return arg.indexOf('=') < 0 ? arg : arg.substring(0, arg.indexOf('='));
  }

  private void takeLong(String arg) {
    String name = nameIn(arg);
    Option<?> option = known.get(Spelling.normalise(name));
    if (option == null) {
      throw unknown(name);
    }
    if (name.length() < arg.length() && !option.takesValue()) {
      throw new SettingException(option.name() + " takes no value; write it alone");
    }
    take(option, name.length() < arg.length() ? arg.substring(name.length() + 1) : null);
  }

  /**
   * A long option with one dash, such as -output, must not be read as -o with the value "utput".
   */
  private void takeLetters(String arg) {
    if (known.containsKey("-" + Spelling.normalise(nameIn(arg)))) {
      throw unknown(nameIn(arg));
    }
    for (int at = 1; at < arg.length(); at++) {
      Option<?> option = known.get("-" + arg.charAt(at));
      if (option == null) {
        throw unknown(nameIn(arg));
      }
      if (option.takesValue() && at + 1 < arg.length()) {
        take(option, arg.substring(arg.charAt(at + 1) == '=' ? at + 2 : at + 1));
        return;
      }
      take(option, null);
    }
  }

  private void take(Option<?> option, @Nullable String attached) {
    String text = !option.takesValue() ? "" : attached != null ? attached : rest.poll();
    // As a value, -0 is a number.
    if (text == null || (known.containsKey(text) && !text.equals("-0"))) {
      throw new SettingException(
          option.name() + " needs a value; write " + option.name() + " " + option.label());
    }
    String next = rest.peek();
    boolean unitFollows =
        next != null && (next.equals("dB") || UNITS.contains(next.toLowerCase(Locale.ROOT)));
    if (unitFollows && Spelling.normalise(text).matches("[-+]?[\\d.,]+")) {
      text += rest.remove();
    }
    given.add(new Given(option.name(), text));
  }

  private SettingException unknown(String spelled) {
    String name = Spelling.normalise(spelled).replaceFirst("^-+", "");
    List<String> names = new ArrayList<>();
    for (Option<?> option : known.values()) {
      names.add(option.name().substring(2));
    }
    String fix =
        names.contains("chain") && !names.contains(name) ? ChainOptions.placeOf(name) : null;
    String nearest = name.length() > 1 ? Spelling.nearest(name, names) : null;
    if (fix == null) {
      fix = nearest == null ? "see --help" : "did you mean --" + nearest + "?";
    }
    return new SettingException("unknown option " + Spelling.quote(spelled) + "; " + fix);
  }

  List<String> operands() {
    return operands;
  }

  List<Given> given() {
    return given;
  }

  boolean has(Option<?> option) {
    for (Given one : given) {
      if (one.name.equals(option.name())) {
        return true;
      }
    }
    return false;
  }

  <T> List<T> all(Option<T> option) {
    List<T> values = new ArrayList<>();
    for (Given one : given) {
      if (one.name.equals(option.name())) {
        values.add(option.parser().parse(one.name, one.text));
      }
    }
    return values;
  }

  /** The value of an option that may be given once. */
  <T> @Nullable T get(Option<T> option) {
    List<T> values = all(option);
    if (values.size() > 1) {
      throw new SettingException(option.name() + " is given twice; keep one");
    }
    return values.isEmpty() ? null : values.get(0);
  }

  <T> T get(Option<T> option, T fallback) {
    T value = get(option);
    return value == null ? fallback : value;
  }

  /** Refuses the first beside any of the others. */
  void refuseTogether(Option<?> first, Option<?>... others) {
    for (Option<?> other : others) {
      if (has(first) && has(other)) {
        throw new SettingException(
            first.name() + " and " + other.name() + " contradict each other; keep one");
      }
    }
  }
}
