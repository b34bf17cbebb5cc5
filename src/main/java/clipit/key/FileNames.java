package clipit.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * A file's name as the value of a key. It is kept in hexadecimal while a chain is worked on, where
 * case, spaces, bars and dots would otherwise be changed or taken for choices and ranges.
 */
public final class FileNames {
  private FileNames() {}

  public static String encode(String name) {
    return HexFormat.of().formatHex(name.getBytes(UTF_8));
  }

  public static String decode(String value) {
    return new String(HexFormat.of().parseHex(value), UTF_8);
  }

  /** Returns a name as a chain writes it. A quote within quotes is doubled. */
  public static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  public static String unquote(String text) {
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : text;
  }

  /** Splits text at each separator that is not within quotes. A hash outside them ends it. */
  public static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    boolean quoted = false;
    int from = 0;
    int at = 0;
    for (; at < text.length() && (quoted || text.charAt(at) != '#'); at++) {
      quoted ^= text.charAt(at) == '"';
      if (!quoted && text.charAt(at) == separator) {
        parts.add(text.substring(from, at));
        from = at + 1;
      }
    }
    parts.add(text.substring(from, at));
    return parts;
  }
}
