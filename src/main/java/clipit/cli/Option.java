package clipit.cli;

import clipit.key.Domain;
import clipit.key.Setting;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The one declaration of a command-line option, from which parsing, help, man pages and completion
 * follow. Its value is read through it, with {@link Arguments#get}.
 *
 * @param letter its short form with the dash; empty if it has none
 * @param label stands for its value in the help; empty for a flag
 * @param words for a shell to complete its value with
 */
record Option<T>(
    String name,
    String letter,
    String label,
    String help,
    List<String> words,
    Setting.Parser<T> parser) {
  private static final Setting.Parser<String> AS_IT_IS = (name, text) -> text;

  /** The names are "--long" or "-l --long". */
  static <T> Option<T> of(String names, String label, String help, Setting.Parser<T> parser) {
    int space = names.indexOf(' ');
    String letter = names.substring(0, Math.max(0, space));
    return new Option<>(names.substring(space + 1), letter, label, help, List.of(), parser);
  }

  static <T> Option<T> of(Setting<T> setting) {
    String names = (setting.name().equals("rate") ? "-r --" : "--") + setting.name();
    return of(names, setting.label(), setting.help(), setting.parser()).offering(setting.words());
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

  /** Returns this as an option whose value may be several, with bars between them. */
  Option<List<T>> withAlternatives() {
    Setting.Parser<List<T>> each =
        (spelled, text) ->
            Stream.of(text.split("\\|", -1)).map(one -> parser.parse(spelled, one)).toList();
    return new Option<>(name, letter, label, help, words, each);
  }

  boolean takesValue() {
    return !label.isEmpty();
  }

  /** Describes the option to picocli. */
  OptionSpec.Builder toSpec() {
    OptionSpec.Builder spec =
        OptionSpec.builder(letter.isEmpty() ? new String[] {name} : new String[] {letter, name})
            .description(help);
    if (takesValue()) {
      spec.paramLabel(label).type(Object.class).arity("1");
    }
    return spec.completionCandidates(words.isEmpty() ? null : words);
  }
}
