package clipit.key;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a setting that is no key of a chain. Its flag, its line in reports and its
 * part in an incremental build all follow from this. A value's {@code toString} is its spelling.
 *
 * @param label stands for its value in the help; empty for a switch
 * @param words for a shell to complete its value with
 * @param fallback the value that it has unless it is given; null for none
 */
public record Setting<T>(
    String name,
    String label,
    String help,
    List<String> words,
    Parser<T> parser,
    @Nullable T fallback) {
  /** Reads a value, or throws a SettingException that uses the given name. */
  public interface Parser<T> {
    T parse(String name, String text);
  }

  public static <T> Setting<T> of(String name, String label, String help, Parser<T> parser) {
    return new Setting<>(name, label, help, List.of(), parser, null);
  }

  public static Setting<Boolean> toggle(String name, String help) {
    return new Setting<>(name, "", help, List.of(), (unused, text) -> true, false);
  }

  /** Declares a choice among values, each of which is written as its {@code toString}. */
  public static <T> Setting<T> choice(
      String name, String label, String help, T[] values, Map<String, String> aliases) {
    List<String> words = Stream.of(values).map(T::toString).toList();
    Domain domain = Domain.words(words, aliases);
    Parser<T> parser = (spelled, text) -> values[words.indexOf(domain.parse(spelled, text).text())];
    return new Setting<>(name, label, help, words, parser, null);
  }

  public Setting<T> withFallback(T value) {
    return new Setting<>(name, label, help, words, parser, value);
  }

  public T parse(String text) {
    return parser.parse(name, text);
  }
}
