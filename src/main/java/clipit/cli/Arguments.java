package clipit.cli;

import clipit.key.SettingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** A command line as picocli has parsed it: operands, and converted values in the order given. */
final class Arguments {
  final List<String> operands;
  final List<Given> given = new ArrayList<>();

  /** An option's long name with its value. */
  record Given(String name, Object value) {
    /** picocli makes text of each value, and a record's own way to do that is slow to start. */
    @Override
    public String toString() {
      return name;
    }
  }

  /** A lambda here would keep picocli's converters out of the launcher's class archive. */
  private record Converter(Option<?> option) implements CommandLine.ITypeConverter<Object> {
    @Override
    public Object convert(String text) {
      return new Given(
          option.name(), option.parser().parse(option.name(), Spellings.unescape(text)));
    }
  }

  static {
    // picocli would otherwise load classes for types that no option has.
    System.setProperty("picocli.converters.excludes", "j.*");
    System.setProperty("picocli.disable.closures", "true");
  }

  Arguments(Syntax syntax, List<String> args) {
    Spellings spellings = new Spellings(syntax.options(), args);
    CommandSpec spec = CommandSpec.create().interpolateVariables(false);
    spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true).collectErrors(true);
    for (Option<?> option : syntax.options()) {
      OptionSpec.Builder builder = option.toSpec().preprocessor(spellings);
      if (option.takesValue()) {
        builder.converters(new Converter(option));
      }
      spec.addOption(builder.build());
    }
    PositionalParamSpec.Builder rest = PositionalParamSpec.builder().arity("0..*");
    spec.addPositional(rest.type(List.class).auxiliaryTypes(String.class).build());
    ParseResult parsed = new CommandLine(spec).parseArgs(spellings.normalised());

    operands = parsed.matchedPositionalValue(0, List.of());
    Map<String, Iterator<Object>> values = new HashMap<>();
    for (OptionSpec option : parsed.matchedOptions()) {
      values.putIfAbsent(option.longestName(), option.typedValues().iterator());
      Iterator<Object> left = Objects.requireNonNull(values.get(option.longestName()));
      if (left.hasNext()) {
        Object value = left.next();
        given.add(
            value instanceof Given converted ? converted : new Given(option.longestName(), value));
      }
    }
    if (!(has(Syntax.HELP) || has(Syntax.VERSION)) || !parsed.unmatched().isEmpty()) {
      refuseMistakes(parsed, spellings);
    }
  }

  /** An unknown option comes first, as it may have put the rest out of step. */
  private static void refuseMistakes(ParseResult parsed, Spellings spellings) {
    if (!parsed.unmatched().isEmpty()) {
      throw spellings.unknown(parsed.unmatched().get(0));
    }
    if (!parsed.errors().isEmpty()) {
      Exception first = parsed.errors().get(0);
      throw first.getCause() instanceof RuntimeException cause
          ? cause
          : new SettingException(first.getMessage() + "; see --help");
    }
  }

  boolean has(Option<?> option) {
    return !all(option).isEmpty();
  }

  @SuppressWarnings("unchecked") // Each value comes from its option's parser.
  <T> List<T> all(Option<T> option) {
    List<T> values = new ArrayList<>();
    for (Given one : given) {
      if (one.name.equals(option.name())) {
        values.add((T) one.value);
      }
    }
    return values;
  }

  /** Returns the value of an option that may be given once, or null. */
  <T> @Nullable T get(Option<T> option) {
    List<T> values = all(option);
    if (values.size() > 1 && option.takesValue()) {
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
