package clipit.batch;

import clipit.key.SettingException;
import clipit.key.Spelling;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.StringJoiner;

/** One of several parts of a batch. A file's part depends on its name alone, on any machine. */
public record Shard(int part, int parts) {
  public static final Shard WHOLE = new Shard(1, 1);

  /** Reads K/N. */
  public static Shard parse(String name, String text) {
    String clean = Spelling.normalise(text);
    if (clean.matches("\\d{1,9}/\\d{1,9}")) {
      int slash = clean.indexOf('/');
      Shard shard =
          new Shard(
              Integer.parseInt(clean.substring(0, slash)),
              Integer.parseInt(clean.substring(slash + 1)));
      if (shard.part >= 1 && shard.part <= shard.parts) {
        return shard;
      }
    }
    throw new SettingException(
        name + " " + Spelling.quote(text) + " is not K/N with K from 1 to N; write it as in 2/8");
  }

  /** By 64-bit FNV-1a of the path in UTF-8, composed and with forward slashes, then a final mix. */
  public boolean holds(Path relative) {
    if (parts == 1) {
      return true;
    }
    StringJoiner name = new StringJoiner("/");
    relative.forEach(element -> name.add(element.toString()));
    long hash = 0xCBF29CE484222325L;
    for (byte b :
        Normalizer.normalize(name.toString(), Normalizer.Form.NFC)
            .getBytes(StandardCharsets.UTF_8)) {
      hash = (hash ^ (b & 0xFF)) * 0x100000001B3L;
    }
    hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
    return (hash >>> 32) % parts == part - 1;
  }
}
