package clipit.batch.update;

import clipit.batch.find.FileIdentity;
import clipit.io.file.Platform;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The outputs in a folder that have a record. */
public record RecordedOutputs(Path folder) {
  /** Returns those whose names below the folder pass the test, in order. Links are not followed. */
  public List<Pruning.Recorded> list(Predicate<Path> wanted) throws IOException {
    Path real = FileIdentity.realPath(folder);
    SortedMap<Path, Pruning.Recorded> found = new TreeMap<>(Platform::compareNames);
    Files.walkFileTree(
        real,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            Path name = real.relativize(file);
            boolean looks =
                attributes.isRegularFile()
                    && !name.startsWith(UpdateRecords.FOLDER)
                    && wanted.test(name);
            UpdateRecords.Entry entry =
                looks ? UpdateRecords.read(UpdateRecords.fileFor(file, name)) : null;
            if (entry != null) {
              found.put(
                  name, new Pruning.Recorded(name, entry, entry.input().places(folder, name)));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
            return FileVisitResult.CONTINUE;
          }
        });
    return List.copyOf(found.values());
  }

  /** Whether the output still is what clipit wrote. */
  public boolean isUnchanged(Pruning.Recorded output) {
    String written = output.entry().output();
    return !written.isEmpty() && written.equals(Fingerprint.of(folder.resolve(output.name())));
  }

  /** Removes an output with its record, and the folders that this leaves empty. */
  public void remove(Path name) throws IOException {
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
