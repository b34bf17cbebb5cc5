package clipit.batch.find;

import clipit.io.file.Platform;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.StableHash;
import java.nio.file.FileSystem;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.PatternSyntaxException;

/**
 * One pattern for inputs. It works as git's do, below the input folder. It may also begin with the
 * path of a folder, as it does when a shell has completed it.
 */
final class PathPattern {
  final String text;
  private final boolean several;
  private final PathMatcher belowInput;

  /** For each folder that the text begins with, by its real path, these match the rest. */
  private final Map<Path, PathMatcher> belowFolders = new HashMap<>();

  /** Among several inputs, a folder above their own may tell them apart. */
  PathPattern(String typed, boolean several, FileSystem files) {
    String text = Platform.slashed(typed, files);
    this.text = text;
    this.several = several;
    String full = Normalizer.normalize(text, Normalizer.Form.NFC);
    String glob = full.replaceFirst("/+$", "");
    belowInput =
        matcher(glob.contains("/") ? glob.replaceFirst("^\\.?/", "") : "**/" + glob, files);
    // The system finds a folder only in the form in which it was typed.
    for (int end = text.indexOf('/', text.startsWith("./") ? 2 : 1);
        end >= 0;
        end = text.indexOf('/', end + 1)) {
      String rest = Normalizer.normalize(text.substring(end + 1), Normalizer.Form.NFC);
      try {
        belowFolders.put(
            composed(FileIdentity.realPath(files.getPath(text.substring(0, end + 1)))),
            rest.isEmpty() ? path -> true : matcher(rest.replaceFirst("/+$", ""), files));
      } catch (InvalidPathException | SettingException partOfAGlob) {
        break;
      }
    }
  }

  /**
   * A name such as "take [1]" is matched as it stands too, since a shell does not escape it for us.
   */
  private PathMatcher matcher(String glob, FileSystem files) {
    try {
      PathMatcher matcher = files.getPathMatcher("glob:" + glob.replace("**/", "{**/,}"));
      return path ->
          matcher.matches(path)
              || glob.equals(StableHash.portable(path))
              || glob.equals("**/" + path.getFileName());
    } catch (PatternSyntaxException e) {
      throw new SettingException(
          Spelling.quote(text) + " is no pattern; write one such as \"music/**\" or \"*.wav\"");
    }
  }

  boolean matches(Path root, Path relative) {
    Path full = composed(root.resolve(relative));
    for (Map.Entry<Path, PathMatcher> folder : belowFolders.entrySet()) {
      if (full.startsWith(folder.getKey())
          && (several || folder.getKey().startsWith(composed(root)))
          && covers(folder.getValue(), folder.getKey().relativize(full))) {
        return true;
      }
    }
    return covers(belowInput, composed(relative));
  }

  /** A pattern that matches a folder matches all that is in it. */
  private static boolean covers(PathMatcher matcher, Path relative) {
    for (Path path = relative; path != null; path = path.getParent()) {
      if (matcher.matches(path)) {
        return true;
      }
    }
    return false;
  }

  private static Path composed(Path path) {
    String name = path.toString();
    return Normalizer.isNormalized(name, Normalizer.Form.NFC)
        ? path
        : path.getFileSystem().getPath(Normalizer.normalize(name, Normalizer.Form.NFC));
  }
}
