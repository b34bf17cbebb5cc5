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
    String[] numbers = Spelling.normalise(text).split("/", -1);
    if (numbers.length == 2 && numbers[0].matches("\\d{1,9}") && numbers[1].matches("\\d{1,9}")) {
      Shard shard = new Shard(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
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
