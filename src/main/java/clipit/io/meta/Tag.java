package clipit.io.meta;

import java.util.Locale;

/** A tag under its Vorbis comment name, in upper case. A name may occur more than once. */
public record Tag(String name, String value) {
  public Tag {
    name = name.toUpperCase(Locale.ROOT);
  }

  /** Whether a tag of this name tells how loud the old samples were. */
  public static boolean isStale(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    return upper.startsWith("REPLAYGAIN_")
        || upper.startsWith("R128_")
        || upper.startsWith("MP3GAIN_")
        || upper.equals("ITUNNORM");
  }
}
