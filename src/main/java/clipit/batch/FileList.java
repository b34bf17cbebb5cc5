package clipit.batch;

import clipit.io.TextDecoding;
import clipit.key.SettingException;
import java.util.ArrayList;
import java.util.List;

/** The names in a list of files. Spaces are part of a name; a line with nothing else is skipped. */
public final class FileList {
  private FileList() {}

  public static List<String> parse(byte[] bytes, boolean nulSeparated) {
    String text = nulSeparated ? TextDecoding.decodeUtf8(bytes) : TextDecoding.decode(bytes);
    if (!nulSeparated && text.indexOf('\0') >= 0) {
      throw new SettingException(
          "the list of files has NUL bytes; add -0 if they separate the names");
    }
    List<String> names = new ArrayList<>();
    for (String name : text.split(nulSeparated ? "\0" : "[\r\n]", -1)) {
      if (name.indexOf('\uFFFD') >= 0) {
        throw new SettingException(
            "name "
                + (names.size() + 1)
                + " in the list of files is not UTF-8; save the list as UTF-8");
      }
      if (!name.isBlank()) {
        names.add(name);
      }
    }
    return names;
  }
}
