package clipit.batch.find;

import clipit.key.SettingException;
import clipit.key.Spelling;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses inputs by their paths below the input folder. An exclusion wins. */
public final class PathFilter {
  private static final int SHORTEST_NAME = 5;
  private static final int MOST_WRONG_LETTERS = 2;

  private final List<PathPattern> included;
  private final List<PathPattern> excluded;

  public PathFilter(List<String> include, List<String> exclude, boolean several, FileSystem files) {
    included = include.stream().map(glob -> new PathPattern(glob, several, files)).toList();
    excluded = exclude.stream().map(glob -> new PathPattern(glob, several, files)).toList();
  }

  public boolean takes(Path root, Path relative) {
    return (included.isEmpty() || matches(included, root, relative))
        && !matches(excluded, root, relative);
  }

  private static boolean matches(List<PathPattern> patterns, Path root, Path relative) {
    return patterns.stream().anyMatch(pattern -> pattern.matches(root, relative));
  }

  /**
   * Returns the inputs that are chosen. In place, an excluded file is not reached by a link either.
   */
  public List<FoundInput> choose(List<FoundInput> found, boolean inPlace) {
    Set<Path> protectedFiles = new HashSet<>();
    List<FoundInput> chosen = new ArrayList<>();
    for (FoundInput input : found) {
      if (takes(input.root(), input.relative())) {
        chosen.add(input);
      } else if (inPlace && matches(excluded, input.root(), input.relative())) {
        protectedFiles.add(FileIdentity.realPath(input.path()));
      }
    }
    if (!protectedFiles.isEmpty()) {
      chosen.removeIf(input -> protectedFiles.contains(FileIdentity.realPath(input.path())));
    }
    return chosen;
  }

  /** Refuses an exclusion that matches nothing, and is close to a name that is there. */
  public void refuseTypos(Listing listing, List<FoundInput> found) {
    for (PathPattern pattern : excluded) {
      Set<String> names = new TreeSet<>();
      List<Path> matched = new ArrayList<>();
      BiConsumer<Path, Path> look =
          (root, relative) -> {
            names.add(Listing.nameOf(relative));
            if (matched.isEmpty() && pattern.matches(root, relative)) {
              matched.add(relative);
            }
          };
      listing.forEach(look);
      found.forEach(input -> look.accept(input.root(), input.relative()));
      String meant = matched.isEmpty() ? meant(pattern.text, names, listing.roots()) : null;
      if (meant != null) {
        String hint =
            " matches nothing; did you mean " + Spelling.quote(meant) + "? If not, add {}";
        throw SettingException.naming(
            "{} " + Spelling.quote(pattern.text) + hint, "exclude", "force");
      }
    }
  }

  private static @Nullable String meant(String pattern, Set<String> entries, Set<Path> roots) {
    String composed = Normalizer.normalize(pattern, Normalizer.Form.NFC);
    Set<String> names = new TreeSet<>(entries);
    for (Path root : roots) {
      // A shell's wildcard makes an input of each folder, and a bare name matches only below those.
      if (roots.size() > 1 && composed.equals(Listing.nameOf(root))) {
        return root + "/";
      }
      names.add(Listing.nameOf(root));
    }
    return Stream.of(composed.split("/", -1))
        .filter(word -> !names.contains(word) && !word.matches(".*[*?].*"))
        .flatMap(word -> names.stream().filter(name -> isSlipFor(word, name)))
        .findFirst()
        .orElse(null);
  }

  /** Names that differ in a digit, such as those of two takes, are both meant. */
  private static boolean isSlipFor(String word, String name) {
    return name.length() >= SHORTEST_NAME
        && Spelling.distance(word.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))
            <= MOST_WRONG_LETTERS
        && word.replaceAll("\\D", "").equals(name.replaceAll("\\D", ""));
  }
}
