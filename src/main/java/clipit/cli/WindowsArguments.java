package clipit.cli;

import clipit.batch.find.InputFinder;
import clipit.io.file.IoErrors;
import clipit.io.file.Platform;
import clipit.key.SettingException;
import clipit.key.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Does for Windows what a Unix shell does. Left to java.exe, letters outside the code page would
 * become question marks, and then wildcards, in every argument.
 */
final class WindowsArguments {
  private WindowsArguments() {}

  /** Returns the arguments as they were typed, which the launcher passes in a variable. */
  static String[] typed(
      String[] given, UnaryOperator<@Nullable String> environment, String unexpanded) {
    String line = environment.apply("CLIPIT_ARGS");
    if (given.length == 0 && line != null) {
      return split(line).toArray(String[]::new);
    }
    if (!unexpanded.endsWith(String.join(" ", given))
        && (unexpanded.contains("?") || unexpanded.matches(".* --(in|ex)clude +[^ ]*\\*.*"))) {
      throw new SettingException(
          "java.exe has taken an argument for a wildcard; start clipit with bin\\clipit.cmd");
    }
    return given;
  }

  /**
   * Follows the rules of Microsoft's C library, except that the last quote of {@code "My Sounds\"}
   * closes it, as whoever completed that folder's name meant.
   */
  static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    boolean quoted = false;
    Matcher token = Pattern.compile("(\\\\*)\"|[ \t]|\\\\+|[^\\\\\" \t]+").matcher(line);
    for (int at = 0; token.find(at); ) {
      at = token.end();
      if (!quoted && token.group().matches("[ \t]")) {
        if (word != null) {
          words.add(word.toString());
        }
        word = null;
        continue;
      }
      word = word == null ? new StringBuilder() : word;
      String slashes = token.group(1);
      if (slashes == null) {
        word.append(token.group());
      } else if (slashes.length() % 2 == 1) {
        boolean closes = quoted && endsWord(line.substring(at));
        word.append(closes ? slashes : slashes.substring(0, slashes.length() / 2) + '"');
        quoted &= !closes;
      } else if (quoted && line.startsWith("\"", at)) {
        word.append(slashes, 0, slashes.length() / 2).append(line.charAt(at++));
      } else {
        word.append(slashes, 0, slashes.length() / 2);
        quoted = !quoted;
      }
    }
    if (word != null) {
      words.add(word.toString());
    }
    return words;
  }

  /** If the quotes that follow all pair up, none of them is left to close this word. */
  private static boolean endsWord(String rest) {
    return (rest.isEmpty() || Character.isWhitespace(rest.charAt(0)))
        && rest.chars().filter(letter -> letter == '"').count() % 2 == 0;
  }

  /** Returns the names that an input stands for. Only on Windows is that more than itself. */
  static List<String> expand(String input, Console console) {
    if (!Platform.isWindows(console.files()) || wildcardIn(input) < 0) {
      return List.of(input);
    }
    List<String> names = matches(input, console);
    if (names.isEmpty()) {
      throw new SettingException("no file matches " + Spelling.quote(input) + "; check the name");
    }
    return names;
  }

  /** The question mark in the prefix of a long path is none. */
  private static int wildcardIn(String name) {
    return name.replace('*', '?').indexOf('?', name.startsWith("\\\\?\\") ? 4 : 0);
  }

  /** As in a Unix shell, a wildcard passes over what is hidden. */
  private static List<String> matches(String name, Console console) {
    int wildcard = wildcardIn(name);
    if (wildcard < 0) {
      return Files.exists(console.path(name), LinkOption.NOFOLLOW_LINKS)
          ? List.of(name)
          : List.of();
    }
    String slashed = Platform.slashed(name, console.files());
    int start =
        Math.max(slashed.lastIndexOf('/', wildcard), slashed.lastIndexOf(':', wildcard)) + 1;
    int end = (slashed + "/").indexOf('/', wildcard);
    String part = name.substring(start, end);
    Pattern pattern =
        Pattern.compile(
            Pattern.quote(part).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    String before = name.substring(0, start);
    Path folder = console.path(before.isEmpty() ? "." : before);
    try (Stream<Path> entries = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return entries
          .sorted(Platform::compareNames)
          .filter(entry -> pattern.matcher(String.valueOf(entry.getFileName())).matches())
          .filter(entry -> !InputFinder.isHidden(entry) || part.startsWith("."))
          .flatMap(
              entry ->
                  matches(before + entry.getFileName() + name.substring(end), console).stream())
          .toList();
    } catch (IOException e) {
      throw new SettingException(folder + ": " + IoErrors.describe(e));
    }
  }
}
