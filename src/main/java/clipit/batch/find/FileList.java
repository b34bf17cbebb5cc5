package clipit.batch.find;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.FileKind;
import clipit.io.file.Platform;
import clipit.io.file.TextDecoding;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.notice.Remedy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The names in a list of files. Spaces are part of a name; a line with nothing else is skipped. */
public final class FileList {
  private FileList() {}

  public static List<String> parse(byte[] bytes, boolean nulSeparated) {
    String text = nulSeparated ? TextDecoding.decodeUtf8(bytes) : TextDecoding.decode(bytes);
    if (!nulSeparated && text.indexOf('\0') >= 0) {
      throw new SettingException("the list of files has NUL bytes", Remedy.SPLIT_AT_NUL);
    }
    List<String> names = new ArrayList<>();
    for (String name : text.split(nulSeparated ? "\0" : "[\r\n]", -1)) {
      if (name.indexOf('\uFFFD') >= 0) {
        String fault = " in the list of files is not UTF-8; save the list as UTF-8";
        throw new SettingException("name " + (names.size() + 1) + fault);
      }
      if (!name.isBlank()) {
        names.add(name);
      }
    }
    return names;
  }

  /**
   * Reads a name between double quotes, with the escapes that git writes for bytes beyond ASCII.
   */
  public static String unquote(String quoted, FileSystem files) {
    String bytes = new String(quoted.substring(1, quoted.length() - 1).getBytes(UTF_8), ISO_8859_1);
    // On Windows, no name has a tab or a quote, and any other backslash separates folders.
    String escapes = Platform.isWindows(files) ? "[23][0-7]{2}" : "[0-3][0-7]{2}|[tn\"\\\\]";
    String name =
        bytes.matches("([^\\\\]|\\\\(" + escapes + "))*+")
            ? new String(bytes.translateEscapes().getBytes(ISO_8859_1), UTF_8)
            : null;
    return name == null || name.contains("\uFFFD")
        ? quoted.substring(1, quoted.length() - 1)
        : name;
  }

  /** Whether the name is that of an M3U playlist. */
  public static boolean isPlaylist(Path list) {
    return FileKind.extension(list).equals("m3u") || FileKind.extension(list).equals("m3u8");
  }

  /** The files of a playlist, whose entries are relative to it and may be file: addresses. */
  public static List<String> parsePlaylist(byte[] bytes, Path list) {
    String text = TextDecoding.decode(bytes);
    List<String> names = new ArrayList<>();
    for (String line : text.split("[\r\n]", -1)) {
      String entry = line.strip();
      if (entry.isEmpty() || entry.startsWith("#")) {
        continue;
      }
      if (entry.indexOf('\uFFFD') >= 0 || entry.indexOf('\0') >= 0) {
        throw new SettingException(
            "entry %s of %s is not UTF-8; save the playlist as UTF-8"
                .formatted(names.size() + 1, list));
      }
      names.add(resolve(entry, list).toString());
    }
    return names;
  }

  private static Path resolve(String entry, Path list) {
    try {
      if (entry.regionMatches(true, 0, "file:", 0, 5)) {
        URI address = new URI(entry.replace('\\', '/').replace(" ", "%20"));
        String name = Objects.requireNonNullElse(address.getPath(), entry);
        String host = address.getAuthority();
        if (Platform.isWindows(list.getFileSystem())) {
          // What stands where the host does may be a drive or a server.
          name = host == null || host.equals("localhost") ? name : "//" + host + name;
          name = name.replaceFirst("^/+(?=[A-Za-z]:)", "");
        }
        return list.resolveSibling(name);
      }
      if (entry.matches("[a-zA-Z]{2,}://.*")) {
        throw new SettingException(
            list + " lists the address " + Spelling.quote(entry) + "; download it first");
      }
      Path path = list.resolveSibling(entry);
      // A playlist from Windows has backslashes, and one from a player may escape as addresses do.
      String forward = entry.replace('\\', '/');
      if (Files.exists(path)
          || Files.exists(list.resolveSibling(forward))
          || !forward.matches("([^%]|%\\p{XDigit}{2})*+")) {
        return Files.exists(path) ? path : list.resolveSibling(forward);
      }
      return list.resolveSibling(URLDecoder.decode(forward.replace("+", "%2B"), UTF_8));
    } catch (URISyntaxException | InvalidPathException e) {
      throw new SettingException(
          list + " lists " + Spelling.quote(entry) + ", which is no file name; mend it");
    }
  }
}
