package clipit.batch.find;

import clipit.key.SettingException;
import clipit.key.Spelling;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/** Chooses inputs by their paths below the input folder. The patterns work as git's do. */
public final class PathFilter {
  private final List<PathMatcher> included = new ArrayList<>();
  private final List<PathMatcher> excluded = new ArrayList<>();

  public PathFilter(List<String> include, List<String> exclude, FileSystem files) {
    for (String glob : include) {
      included.add(matcher(glob, files));
    }
    for (String glob : exclude) {
      excluded.add(matcher(glob, files));
    }
  }

  private static PathMatcher matcher(String glob, FileSystem files) {
    String pattern = glob.replaceFirst("/+$", "");
    pattern = pattern.contains("/") ? pattern.replaceFirst("^\\.?/", "") : "**/" + pattern;
    try {
      return files.getPathMatcher("glob:" + pattern.replace("**/", "{**/,}"));
    } catch (PatternSyntaxException e) {
      throw new SettingException(
          Spelling.quote(glob) + " is no pattern; write one such as \"music/**\" or \"*.wav\"");
    }
  }

  public boolean takes(Path relative) {
    return (included.isEmpty() || matches(included, relative)) && !matches(excluded, relative);
  }

  /** A pattern that matches a folder matches all that is in it. */
  private static boolean matches(List<PathMatcher> matchers, Path relative) {
    for (PathMatcher matcher : matchers) {
      for (Path path = relative; path != null; path = path.getParent()) {
        if (matcher.matches(path)) {
          return true;
        }
      }
    }
    return false;
  }
}
