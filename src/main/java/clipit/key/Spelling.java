package clipit.key;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What people type, reduced to one form; and help for when it is still wrong. */
public final class Spelling {
  private static final int LONGEST_QUOTE = 40;

  private Spelling() {}

  /** Lower case, no spaces of any kind, and every kind of dash or underscore as a hyphen. */
  public static String normalise(String text) {
    StringBuilder clean = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int type = Character.getType(c);
      if (c == '_' || c == '\u2212' || type == Character.DASH_PUNCTUATION) {
        clean.append('-');
      } else if (!Character.isWhitespace(c)
          && !Character.isSpaceChar(c)
          && type != Character.FORMAT) {
        clean.append(c);
      }
    }
    return clean.toString().toLowerCase(Locale.ROOT);
  }

  /** A number without exponent or trailing zeros, in any locale. */
  public static String plain(double number) {
    return number == (long) number
        ? Long.toString((long) number)
        : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** A number with so many decimals, in any locale; "-inf" for the level of silence. */
  public static String fixed(double number, int decimals) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "-" : number < 0 ? "-inf" : "inf";
    }
    return new BigDecimal(number).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** Works as {@link #fixed} does, with a plus sign where there is no minus. */
  public static String signed(double number, int decimals) {
    return (number > 0 ? "+" : "") + fixed(number, decimals);
  }

  /** Spells a share of the samples, which is known to be more than none. */
  public static String percent(double share) {
    return (share < 1e-4 ? "under 0.01" : fixed(100 * share, 2)) + "%";
  }

  /** Text from the user, made safe to show within a one-line message. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  /** Replaces whatever would break a line or steer a terminal. */
  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) || chars[i] == '\u2028' || chars[i] == '\u2029') {
        chars[i] = '?';
      }
    }
    return new String(chars);
  }

  /** The fix for an unknown word: the nearest known one, or else all of them. */
  public static String suggest(String word, Collection<String> known) {
    String nearest = nearest(word, known);
    return nearest != null ? "did you mean '" + nearest + "'?" : "use " + String.join(", ", known);
  }

  /** The known word that this one could be a slip for, if there is one. */
  public static @Nullable String nearest(String word, Collection<String> known) {
    if (word.isEmpty() || word.length() > LONGEST_QUOTE || Character.isDigit(word.charAt(0))) {
      return null;
    }
    String nearest = null;
    int least = 1 + (word.length() + 1) / 3;
    for (String candidate : known) {
      boolean isStart = word.length() > 2 && candidate.startsWith(word);
      int distance = isStart ? 1 : distance(word, candidate);
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    return nearest;
  }

  /** Edit distance, with a swap of neighbours counted as one edit. */
  public static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int change = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }

  /** Spells a time in a file as minutes and seconds, to a tenth. */
  public static String clock(double seconds) {
    long tenths = Math.round(10 * seconds);
    return String.format(Locale.ROOT, "%d:%02d.%d", tenths / 600, tenths / 10 % 60, tenths % 10);
  }
}
