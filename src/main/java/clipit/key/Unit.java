package clipit.key;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of number a key can take, with the suffixes each may be written with. */
public enum Unit {
  /** Decibels or a linear factor; the range is declared in decibels. */
  LEVEL("dB", "a level such as 6dB or 2x"),
  /** The same spellings as a level; the range is declared as a factor. */
  FACTOR("x", "a level such as 6dB or 2x"),
  /** Decibels that stay decibels. */
  DECIBELS("dB", "a level such as -1 or -1dB"),
  LOUDNESS("LUFS", "a loudness such as -14"),
  SHARE("", "a share such as 0.7 or 70%"),
  FREQUENCY("Hz", "a frequency such as 200Hz or 1.2kHz"),
  TIME("s", "a time such as 0.75s or 750ms"),
  NUMBER("", "a number"),
  COUNT("", "a whole number"),
  /** This is no number, but a name as {@link FileNames} keeps it. */
  FILE("", "a file");

  private static final Pattern QUANTITY =
      Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[+-]?\\d{1,3})?)([a-z%\u00d7]*+)");

  final String symbol;
  final String example;

  Unit(String symbol, String example) {
    this.symbol = symbol;
    this.example = example;
  }

  /** Reads normalised text; null if it is no number of this kind. */
  @Nullable Value read(String text) {
    if (this == FILE) {
      return new Value(FileNames.quote(FileNames.decode(text)), Double.NaN);
    }
    Matcher match = QUANTITY.matcher(text);
    if (!match.matches()) {
      return null;
    }
    double number = Double.parseDouble(match.group(1)) + 0.0;
    return Double.isFinite(number) ? withSuffix(number, match.group(2)) : null;
  }

  private @Nullable Value withSuffix(double number, String suffix) {
    String digits = Spelling.plain(number);
    Value bare = new Value(digits + symbol, number);
    return switch (this) {
      case LEVEL, FACTOR ->
          switch (suffix) {
            case "", "db", "dbfs" -> new Value(digits + "dB", LEVEL.fromDeclared(number));
            case "x", "\u00d7" -> new Value(digits + "x", number);
            default -> null;
          };
      case DECIBELS -> isOneOf(suffix, "", "db", "dbfs", "dbtp") ? bare : null;
      case LOUDNESS -> isOneOf(suffix, "", "lufs", "lkfs", "db", "lu") ? bare : null;
      case SHARE ->
          suffix.equals("%")
              ? new Value(digits + "%", number / 100)
              : NUMBER.withSuffix(number, suffix);
      case FREQUENCY ->
          switch (suffix) {
            case "", "hz" -> bare;
            case "khz", "k" -> new Value(digits + "kHz", number * 1000);
            default -> null;
          };
      case TIME ->
          suffix.equals("ms")
              ? new Value(digits + "ms", number / 1000)
              : isOneOf(suffix, "", "s") ? bare : null;
      case NUMBER, FILE -> suffix.isEmpty() ? bare : null;
      case COUNT -> suffix.isEmpty() && number == Math.rint(number) ? bare : null;
    };
  }

  private static boolean isOneOf(String suffix, String... allowed) {
    return List.of(allowed).contains(suffix);
  }

  double fromDeclared(double number) {
    return this == LEVEL ? StrictMath.pow(10, number / 20) : number;
  }
}
