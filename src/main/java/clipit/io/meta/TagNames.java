package clipit.io.meta;

import clipit.key.Resources;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What each format calls the common tags, after MusicBrainz Picard. The table is {@code
 * tag-names.txt}: the Vorbis name, then a column for each constant. Of several names the first is
 * written. In ID3 and MP4, a name of more than four letters is that of a user-defined tag.
 */
public enum TagNames {
  ID3,
  MP4,
  RIFF_INFO,
  AIFF,
  CAF,
  /** APE tags, and those that ffprobe lists. */
  OTHER;

  /** It is read when the first tag is looked up. */
  private static final class Table {
    static final Map<String, String> COMMON = new HashMap<>();
    static final Map<String, String> OWN = new HashMap<>();

    static {
      String[] rows = Resources.text(TagNames.class, "tag-names.txt").strip().split("\r?\n", -1);
      String[] formats = rows[0].split("\\|", -1);
      for (int row = 1; row < rows.length; row++) {
        add(formats, rows[row].split("\\|", -1));
      }
    }

    private static void add(String[] formats, String[] cells) {
      for (int column = 1; column < cells.length; column++) {
        for (String own : cells[column].isEmpty() ? new String[0] : cells[column].split(",", -1)) {
          OWN.putIfAbsent(formats[column] + cells[0], own);
          COMMON.put(formats[column] + own.toUpperCase(Locale.ROOT), cells[0]);
        }
      }
    }
  }

  /** Returns the Vorbis name for one of this format's; null if it is no common tag. */
  public @Nullable String common(String own) {
    return Table.COMMON.get(name() + own.toUpperCase(Locale.ROOT));
  }

  /** Returns a tag under its Vorbis name, or else under its own. */
  public Tag tag(String own, String value) {
    return new Tag(Objects.requireNonNullElse(common(own), own), value);
  }

  /** Returns this format's name for a Vorbis name; null if it has none. */
  public @Nullable String own(String common) {
    return Table.OWN.get(name() + common);
  }

  /** Returns the name of the total that goes with a track or disc number; null for other tags. */
  static @Nullable String totalOf(String name) {
    return name.equals("TRACKNUMBER")
        ? "TRACKTOTAL"
        : name.equals("DISCNUMBER") ? "DISCTOTAL" : null;
  }
}
