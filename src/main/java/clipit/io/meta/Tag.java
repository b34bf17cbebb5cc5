package clipit.io.meta;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A tag under its Vorbis comment name, in upper case. A name may occur more than once. */
public record Tag(String name, String value) {
  /** The frames since midnight at which a broadcast file starts. */
  public static final String TIME_REFERENCE = "TIME_REFERENCE";

  static final String SEPARATOR = "; ";

  /** Serato spells its names in another way in each container, and MP4's keys may have a domain. */
  static final String STALE_NAMES =
      "(?i)(?:[\\w.]{1,60}[.:])?(?:(?:replaygain|r128|mp3gain)_\\w{0,40}|itun(?:norm|smpb)"
          + "|rg_(?:radio|audiophile|peak)|max_?peak|rms_?power"
          + "|serato[ _](?:autogain|autotags|overview|relvol)|autgain)";

  private static final Pattern STALE = Pattern.compile(STALE_NAMES);

  public Tag {
    name = name.toUpperCase(Locale.ROOT);
  }

  /**
   * Whether a tag, an item, an object or an element of this name tells how loud the old samples
   * were, or how they were coded. This is the one rule for every container.
   */
  public static boolean isStale(String name) {
    return STALE.matcher(name).matches();
  }

  /** Whether it holds a DJ's cues or beat grid, whose times clipit cannot move. */
  public static boolean hasFixedTimes(String name) {
    return name.matches("(?i)(serato[ _])?(markers(_|2|_?v2)?|beatgrid)");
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
      List<String> totals = List.of(kind + "TOTAL", "TOTAL" + kind + "S");
      int total = indexOf(all, tag -> totals.contains(tag.name));
      if (number >= 0 && total >= 0) {
        all.set(
            number, new Tag(kind + "NUMBER", all.get(number).value + "/" + all.get(total).value));
        all.remove(total);
      }
    }
    return all;
  }

  private static int indexOf(List<Tag> tags, Predicate<Tag> wanted) {
    return IntStream.range(0, tags.size())
        .filter(i -> wanted.test(tags.get(i)))
        .findFirst()
        .orElse(-1);
  }
}
