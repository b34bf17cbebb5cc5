package clipit.io.meta;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A tag under its Vorbis comment name, in upper case. A name may occur more than once. */
public record Tag(String name, String value) {
  /** The frames since midnight at which a broadcast file starts. */
  public static final String TIME_REFERENCE = "TIME_REFERENCE";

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
    Map<String, String> values = new LinkedHashMap<>();
    for (Tag tag : tags) {
      values.merge(tag.name, tag.value, (first, next) -> first + separator + next);
    }
    List<Tag> joined = new ArrayList<>();
    values.forEach((name, value) -> joined.add(new Tag(name, value)));
    return joined;
  }

  public static List<Tag> joined(List<Tag> tags) {
    return joined(tags, "; ");
  }

  /** Returns the tags with each total moved behind its track or disc number, as in 3/12. */
  public static List<Tag> withTotalsJoined(List<Tag> tags) {
    List<Tag> all = new ArrayList<>(tags);
    for (Tag number : tags) {
      for (Tag total : TagNames.totalOf(number.name) == null ? List.<Tag>of() : tags) {
        boolean belongs =
            total
                .name
                .replaceFirst("^TOTAL(\\w+)S$", "$1TOTAL")
                .equals(TagNames.totalOf(number.name));
        if (belongs && !number.value.contains("/") && all.contains(number)) {
          all.set(all.indexOf(number), new Tag(number.name, number.value + "/" + total.value));
          all.remove(total);
        }
      }
    }
    return all;
  }
}
