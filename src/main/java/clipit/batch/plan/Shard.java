package clipit.batch.plan;

import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.StableHash;
import java.nio.file.Path;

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

  public boolean holds(Path relative) {
    return parts == 1 || (StableHash.of(StableHash.portable(relative)) >>> 32) % parts == part - 1;
  }
}
