package clipit.io.file;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;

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
    return withoutMark(new String(bytes, UTF_8));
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
      return UTF_16LE;
    }
    if (start >>> 16 == 0xFEFF || (start & 0xFF00FF00) == 0) {
      return UTF_16BE;
    }
    return UTF_8;
  }

  /**
   * Decodes text that states no encoding: as UTF-8 if it is that, and otherwise as Windows-1252.
   */
  public static String decodeUnmarked(byte[] bytes) {
    if (isUtf8(bytes)) {
      return new String(bytes, UTF_8);
    }
    char[] text = new String(bytes, Charset.forName("windows-1252")).toCharArray();
    for (int i = 0; i < text.length; i++) {
      text[i] = text[i] == '\uFFFD' ? (char) (bytes[i] & 0xFF) : text[i];
    }
    return new String(text);
  }

  private static boolean isUtf8(byte[] bytes) {
    return Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);
  }

  /**
   * Western text hardly has three accented letters in a row, while Cyrillic or Asian text is made
   * of them.
   */
  public static boolean isOfAnotherCodePage(byte[] bytes) {
    int run = 0;
    boolean foreign = false;
    for (byte b : bytes) {
      run = b < 0 ? run + 1 : 0;
      foreign |=
          run >= 3 || (b < 0 && "\u0081\u0083\u008D\u008F\u0090\u009D".indexOf(b & 0xFF) >= 0);
    }
    return foreign && !isUtf8(bytes);
  }
}
