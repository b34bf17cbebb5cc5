package clipit.key;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.StringJoiner;

/** A hash of text that is the same on every machine and in every release. */
public final class StableHash {
  private StableHash() {}

  /** 64-bit FNV-1a of the text in UTF-8, composed, and then mixed. Its high bits are the best. */
  public static long of(String text) {
    long hash = 0xCBF29CE484222325L;
    for (byte b :
        Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(StandardCharsets.UTF_8)) {
      hash = (hash ^ (b & 0xFF)) * 0x100000001B3L;
    }
    return (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
  }

  /** A relative path with forward slashes. */
  public static String portable(Path relative) {
    StringJoiner name = new StringJoiner("/");
    relative.forEach(element -> name.add(element.toString()));
    return name.toString();
  }
}
