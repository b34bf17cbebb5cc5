package clipit.batch.find;

import clipit.io.FileKind;
import clipit.io.file.Platform;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Names in the order that people expect: 2 before 10, and letter case only to settle a tie. */
final class NaturalOrder implements Comparator<Path> {
  private final Map<Path, String> keys = new HashMap<>();

  @Override
  public int compare(Path first, Path second) {
    int order =
        keys.computeIfAbsent(first, NaturalOrder::key)
            .compareTo(keys.computeIfAbsent(second, NaturalOrder::key));
    return order != 0 ? order : Platform.compareNames(first, second);
  }

  /** Each number gets its length put first. The extension goes, so that a.wav precedes a 2.wav. */
  private static String key(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    int end = FileKind.byName(path) == null ? name.length() : name.lastIndexOf('.');
    StringBuilder key = new StringBuilder();
    for (String part : name.substring(0, end).split("(?<=\\d)(?=\\D)|(?<=\\D)(?=\\d)", -1)) {
      if (part.matches("\\d+")) {
        String digits = part.replaceFirst("^0+", "");
        key.append('0').append((char) digits.length()).append(digits);
      } else {
        key.append(part);
      }
    }
    return key.toString();
  }
}
