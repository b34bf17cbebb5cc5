package clipit.cli;

import clipit.key.Domain;
import java.util.List;

/**
 * The one declaration of a command-line option, from which parsing, help, man pages and completion
 * follow. Its value is read through it, with {@link Arguments#get}.
 *
 * @param letter its short form with the dash; empty if it has none
 * @param label stands for its value in the help; empty for a flag
 * @param words for a shell to complete its value with
 */
record Option<T>(
    String name, String letter, String label, String help, List<String> words, Parser<T> parser) {
  /** Reads a value, or throws a SettingException that uses the option's name. */
  interface Parser<T> {
    T parse(String name, String text);
  }

  private static final Parser<String> AS_IT_IS = (name, text) -> text;

  /** The names are "--long" or "-l --long". */
  static <T> Option<T> of(String names, String label, String help, Parser<T> parser) {
    int space = names.indexOf(' ');
    return new Option<>(
        names.substring(space + 1),
        names.substring(0, Math.max(0, space)),
        label,
        help,
        List.of(),
        parser);
  }

  static Option<String> text(String names, String label, String help) {
    return of(names, label, help, AS_IT_IS);
  }

  static Option<String> flag(String names, String help) {
    return text(names, "", help);
  }

  static Option<Double> number(String names, String label, String help, Domain domain) {
    return of(names, label, help, (name, text) -> domain.parse(name, text).number());
  }

  Option<T> offering(List<String> choices) {
    return new Option<>(name, letter, label, help, choices, parser);
  }

  boolean takesValue() {
    return !label.isEmpty();
  }
}
