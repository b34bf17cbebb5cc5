package clipit.batch.update;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The outputs in a folder that clipit made, that no one has changed, and whose input is gone. */
public final class Orphans {
  private Orphans() {}

  /**
   * Finds them by their names below the folder.
   *
   * @param inQuestion whether an output of that name may be removed at all
   * @param inputFolders are looked into as well, as they may have moved since a record was written
   * @param seemsGone stands in for the input's path, which a record of format 1 lacks
   */
  public static List<Path> in(
      Path folder, Predicate<Path> inQuestion, List<Path> inputFolders, Predicate<Path> seemsGone)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    Path real = folder.toRealPath();
    try (Stream<Path> files =
        Files.find(real, Integer.MAX_VALUE, (file, attributes) -> attributes.isRegularFile())) {
      return files
          .map(real::relativize)
          .filter(
              name ->
                  inQuestion.test(name)
                      && isOrphan(folder.resolve(name), name, inputFolders, seemsGone))
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static boolean isOrphan(
      Path output, Path name, List<Path> inputFolders, Predicate<Path> seemsGone) {
    Path record = UpdateRecords.fileFor(output, name);
    UpdateRecords.Entry entry = UpdateRecords.read(record);
    return entry != null
        && (entry.input().isEmpty()
            ? seemsGone.test(name)
            : isGone(UpdateRecords.inputOf(entry, record), name, inputFolders))
        && !entry.output().isEmpty()
        && entry.output().equals(Fingerprint.of(output));
  }

  private static boolean isGone(Path input, Path output, List<Path> inputFolders) {
    Path below = output.resolveSibling(String.valueOf(input.getFileName()));
    return Stream.concat(
            Stream.of(input), inputFolders.stream().map(folder -> folder.resolve(below)))
        .allMatch(place -> Files.notExists(place, LinkOption.NOFOLLOW_LINKS));
  }

  /** Removes one with its record, and the folders that this leaves empty. */
  public static void remove(Path folder, Path name) throws IOException {
    Files.deleteIfExists(folder.resolve(name));
    Files.deleteIfExists(UpdateRecords.fileFor(folder.resolve(name), name));
    for (Path above = name.getParent(); above != null; above = above.getParent()) {
      try {
        Files.delete(folder.resolve(above));
      } catch (IOException notEmpty) {
        return;
      }
    }
  }
}
