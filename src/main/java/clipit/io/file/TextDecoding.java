package clipit.io.file;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Text as editors and shells save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
 */
public final class TextDecoding {
  private TextDecoding() {}

  /** Bytes that are not valid become U+FFFD. */
  public static String decode(byte[] bytes) {
    return withoutMark(new String(bytes, charset(bytes)));
  }

  /** UTF-8 without guessing, for text in which NUL has a meaning. */
  public static String decodeUtf8(byte[] bytes) {
    return withoutMark(new String(bytes, StandardCharsets.UTF_8));
  }

  private static String withoutMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static Charset charset(byte[] bytes) {
    int start = 0;
    for (int i = 0; i < 4; i++) {
      start = start << 8 | (i < bytes.length ? bytes[i] & 0xFF : ' ');
    }
    if (start == 0xFFFE0000 || start == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    }
    if (start >>> 16 == 0xFFFE || (start & 0x00FF00FF) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if (start >>> 16 == 0xFEFF || (start & 0xFF00FF00) == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  /** The text of a field that states no encoding: up to its first NUL, in UTF-8 or else Latin-1. */
  public static String decodeField(byte[] bytes) {
    int length = 0;
    while (length < bytes.length && bytes[length] != 0) {
      length++;
    }
    String text = new String(bytes, 0, length, StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0
        ? text
        : new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
  }
}
