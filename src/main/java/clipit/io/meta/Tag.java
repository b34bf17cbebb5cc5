package clipit.io.meta;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** A tag under its Vorbis comment name, in upper case. A name may occur more than once. */
public record Tag(String name, String value) {
  /** The frames since midnight at which a broadcast file starts. */
  public static final String TIME_REFERENCE = "TIME_REFERENCE";

  static final String SEPARATOR = "; ";

  public Tag {
    name = name.toUpperCase(Locale.ROOT);
  }

  /** Whether a tag of this name tells how loud the old samples were, or how they were coded. */
  public static boolean isStale(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    return upper.startsWith("REPLAYGAIN_")
        || upper.startsWith("R128_")
        || upper.startsWith("MP3GAIN_")
        || upper.equals("ITUNNORM")
        || upper.equals("ITUNSMPB");
  }

  /** Returns one tag for each name, for a format that shows only one value. */
  public static List<Tag> joined(List<Tag> tags, String separator) {
    Map<String, StringJoiner> values = new LinkedHashMap<>();
    for (Tag tag : tags) {
      values.computeIfAbsent(tag.name, name -> new StringJoiner(separator)).add(tag.value);
    }
    List<Tag> joined = new ArrayList<>();
    values.forEach((name, value) -> joined.add(new Tag(name, value.toString())));
    return joined;
  }

  public static List<Tag> joined(List<Tag> tags) {
    return joined(tags, SEPARATOR);
  }

  /** Returns the tags with each total moved behind its track or disc number, as in 3/12. */
  public static List<Tag> withTotalsJoined(List<Tag> tags) {
    List<Tag> all = new ArrayList<>(tags);
    for (String kind : List.of("TRACK", "DISC")) {
      int number =
          indexOf(all, tag -> tag.name.equals(kind + "NUMBER") && !tag.value.contains("/"));
      int total =
          indexOf(
              all, tag -> tag.name.equals(kind + "TOTAL") || tag.name.equals("TOTAL" + kind + "S"));
      if (number >= 0 && total >= 0) {
        all.set(
            number, new Tag(kind + "NUMBER", all.get(number).value + "/" + all.get(total).value));
        all.remove(total);
      }
    }
    return all;
  }

  private static int indexOf(List<Tag> tags, Predicate<Tag> wanted) {
    for (int i = 0; i < tags.size(); i++) {
      if (wanted.test(tags.get(i))) {
        return i;
      }
    }
    return -1;
  }
}
