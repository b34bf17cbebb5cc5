package clipit.batch.update;

import clipit.batch.find.FileIdentity;
import clipit.batch.find.FoundInput;
import clipit.key.StableHash;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where a record says that its input lies. Both paths are relative, so that a checkout can move.
 * One still holds when the output folder has moved, and the other when clipit is run from
 * elsewhere. A path that an earlier format lacks is empty.
 */
public record InputPaths(String fromOutputs, String fromWorkingFolder) {
  /** Both folders are real paths. */
  public static InputPaths of(FoundInput input, Path outputFolder, Path workingFolder) {
    Path file = input.root().resolve(input.relative());
    return new InputPaths(between(outputFolder, file), between(workingFolder, file));
  }

  private static String between(Path folder, Path file) {
    return Objects.equals(file.getRoot(), folder.getRoot())
        ? StableHash.portable(folder.relativize(file))
        : file.toString();
  }

  /**
   * One place that the paths may mean now.
   *
   * @param root the real path of the input folder there
   * @param taken whether anything has that folder's name, be it only a broken link
   * @param fits whether both paths end as this place does, as they still do after a move
   */
  public record Place(Path root, Path relative, boolean taken, boolean fits) {
    public Path file() {
      return root.resolve(relative);
    }
  }

  /**
   * Returns a place for each path that leads anywhere, for an output of that name below its folder.
   */
  public List<Place> places(Path outputFolder, Path name) {
    Path here = outputFolder.getFileSystem().getPath("");
    List<Place> places = new ArrayList<>();
    try {
      Set<Path> files = new LinkedHashSet<>();
      if (!fromOutputs.isEmpty()) {
        files.add(FileIdentity.realPath(outputFolder).resolve(fromOutputs).normalize());
        // Format 2 went by the output folder's name, without following links.
        files.add(
            fromWorkingFolder.isEmpty()
                ? outputFolder.toAbsolutePath().resolve(fromOutputs).normalize()
                : FileIdentity.realPath(here).resolve(fromWorkingFolder).normalize());
      }
      for (Path file : files) {
        Path root = file.resolve("../".repeat(name.getNameCount())).normalize();
        boolean taken = !Files.notExists(root, LinkOption.NOFOLLOW_LINKS);
        boolean fits = endsAs(file, fromOutputs) && endsAs(file, fromWorkingFolder);
        places.add(new Place(FileIdentity.realPath(root), root.relativize(file), taken, fits));
      }
      return places;
    } catch (InvalidPathException ofAnotherSystem) {
      return List.of();
    }
  }

  private static boolean endsAs(Path file, String path) {
    return path.isEmpty() || file.endsWith(path.replaceFirst("^(\\.\\./)+", ""));
  }

  /** Returns the place that is meant if nothing else speaks against it; null if there is none. */
  public static @Nullable Place meant(List<Place> places, Predicate<Place> wanted) {
    for (Place place : places) {
      if (place.fits
          && wanted.test(place)
          && places.stream().noneMatch(other -> other.taken && !other.root.equals(place.root))) {
        return place;
      }
    }
    return null;
  }

  /** Returns the place to name where none of the wanted ones is meant. There must be one. */
  public static Place other(List<Place> places, Predicate<Place> wanted) {
    Place first = places.get(0);
    Place last = places.get(places.size() - 1);
    return wanted.test(last) || (first.taken && !last.taken && !wanted.test(first)) ? first : last;
  }
}
