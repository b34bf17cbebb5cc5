package clipit.io.meta;

import org.jspecify.annotations.Nullable;

/** What each format calls the common tags. */
public enum TagNames {
  ID3,
  RIFF_INFO,
  AIFF,
  CAF,
  FFMPEG;

  /**
   * The Vorbis name, then one for each constant. Where a name comes twice, the first is written.
   */
  private static final String[][] TABLE = {
    {"TITLE", "TIT2", "INAM", "NAME", "title", ""},
    {"ARTIST", "TPE1", "IART", "AUTH", "artist", ""},
    {"ALBUM", "TALB", "IPRD", "", "album", ""},
    {"ALBUMARTIST", "TPE2", "", "", "", "album_artist"},
    {"COMMENT", "COMM", "ICMT", "ANNO", "comments", ""},
    {"COPYRIGHT", "TCOP", "ICOP", "(c) ", "copyright", ""},
    {"DATE", "TDRC", "ICRD", "", "recorded date", ""},
    {"DATE", "TYER", "", "", "year", ""},
    {"GENRE", "TCON", "IGNR", "", "genre", ""},
    {"TRACKNUMBER", "TRCK", "ITRK", "", "track number", "track"},
    {"TRACKNUMBER", "", "IPRT", "", "track", ""},
    {"DISCNUMBER", "TPOS", "", "", "", "disc"},
    {"COMPOSER", "TCOM", "", "", "composer", ""},
    {"LYRICIST", "TEXT", "", "", "lyricist", ""},
    {"CONDUCTOR", "TPE3", "", "", "", ""},
    {"REMIXER", "TPE4", "", "", "", ""},
    {"ENGINEER", "", "IENG", "", "", ""},
    {"KEYWORDS", "", "IKEY", "", "", ""},
    {"SUBJECT", "", "ISBJ", "", "", ""},
    {"SOURCE", "", "ISRC", "", "", ""},
    {"GROUPING", "TIT1", "", "", "", ""},
    {"SUBTITLE", "TIT3", "", "", "", ""},
    {"ISRC", "TSRC", "", "", "", ""},
    {"LABEL", "TPUB", "", "", "", "publisher"},
    {"LANGUAGE", "TLAN", "ILNG", "", "", ""},
    {"LYRICS", "USLT", "", "", "", ""},
    {"BPM", "TBPM", "", "", "tempo", ""},
    {"KEY", "TKEY", "", "", "key signature", ""},
    {"COMPILATION", "TCMP", "", "", "", ""},
    {"ENCODEDBY", "TENC", "ITCH", "", "", "encoded_by"},
    {"ENCODER", "TSSE", "ISFT", "", "encoding application", ""}
  };

  /** The Vorbis name for one of this format's; null if it is no common tag. */
  public @Nullable String common(String own) {
    return lookUp(column(), own, 0);
  }

  /** This format's name for a Vorbis name; null if it has none. */
  public @Nullable String own(String common) {
    return lookUp(0, common, column());
  }

  @SuppressWarnings("EnumOrdinal")
  private int column() {
    return ordinal() + 1;
  }

  private static @Nullable String lookUp(int from, String name, int to) {
    for (String[] row : TABLE) {
      if (!name.isEmpty() && row[from].equalsIgnoreCase(name) && !row[to].isEmpty()) {
        return row[to];
      }
    }
    return null;
  }
}
