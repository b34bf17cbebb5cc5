package clipit.batch.find;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What a search for inputs saw. A folder that it could not read, such as one behind a broken link,
 * is only a name in the folder above it.
 */
public final class Listing {
  private final Set<Path> roots = new LinkedHashSet<>();
  private final Map<Path, List<Path>> folders = new HashMap<>();
  private final Map<Path, Set<String>> composedNames = new HashMap<>();

  /** What the search can say of a file. */
  public enum Presence {
    PRESENT,
    GONE,
    /** It lay below something that could not be listed. */
    UNREADABLE,
    /** It lay below a folder that now has nothing in it, as a mount point does. */
    EMPTY_FOLDER,
    /** It lay below no folder that was searched. */
    NOT_SEARCHED,
    /** Nothing says where it lay. */
    UNKNOWN
  }

  /** The path is that of the file, or of the folder that keeps it from being seen. */
  public record Sighting(Presence presence, Path path) {}

  void add(Path root, Path relative, List<Path> entries) {
    roots.add(root);
    folders.put(root.resolve(relative), entries);
  }

  /** Returns the real paths of the folders that the inputs' relative paths start from. */
  public Set<Path> roots() {
    return roots;
  }

  /** Whether this real path is a root, or a folder that was listed. */
  public boolean covers(Path folder) {
    return roots.contains(folder) || folders.containsKey(folder);
  }

  /** Looks for a file, which is there under any name in its folder that passes the test. */
  public Sighting locate(Path file, Predicate<Set<String>> isAmong) {
    for (Path path = file; path.getParent() != null; path = path.getParent()) {
      Path folder = Objects.requireNonNull(path.getParent());
      if (folders.containsKey(folder)) {
        Set<String> names = namesIn(folder);
        if (path.equals(file) ? isAmong.test(names) : names.contains(nameOf(path))) {
          return new Sighting(path.equals(file) ? Presence.PRESENT : Presence.UNREADABLE, path);
        }
        // Systems leave hidden files of their own in a mount point.
        return names.stream().allMatch(name -> name.startsWith("."))
            ? new Sighting(Presence.EMPTY_FOLDER, folder)
            : new Sighting(Presence.GONE, file);
      }
    }
    return new Sighting(Presence.NOT_SEARCHED, file);
  }

  private Set<String> namesIn(Path folder) {
    List<Path> entries = Objects.requireNonNull(folders.get(folder));
    return composedNames.computeIfAbsent(
        folder, key -> entries.stream().map(Listing::nameOf).collect(Collectors.toSet()));
  }

  /** Returns a file's name in composed form, as systems differ in the form that they store. */
  public static String nameOf(Path file) {
    return Normalizer.normalize(String.valueOf(file.getFileName()), Normalizer.Form.NFC);
  }

  /** Gives everything that was seen below a root, audio or not, with its path from there. */
  void forEach(BiConsumer<Path, Path> entry) {
    for (Path root : roots) {
      folders.forEach(
          (folder, entries) -> {
            for (int i = 0; folder.startsWith(root) && i < entries.size(); i++) {
              entry.accept(root, root.relativize(folder).resolve(entries.get(i).getFileName()));
            }
          });
    }
  }
}
