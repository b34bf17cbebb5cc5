package clipit.batch.find;

import clipit.io.file.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells when two spellings, or two links, are one file. */
public final class FileIdentity {
  private FileIdentity() {}

  /** Equal for all names of one regular file, hard links too; null if there is no such file. */
  public static @Nullable Object of(@Nullable Path file) {
    try {
      if (file == null || !Files.isRegularFile(file)) {
        return null;
      }
      Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
      return key != null ? key : file.toRealPath();
    } catch (IOException e) {
      return null;
    }
  }

  /** The path with all links followed, as far as it exists. */
  public static Path realPath(Path path) {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    try {
      if (parent == null || Files.exists(absolute)) {
        return absolute.toRealPath();
      }
      return realPath(parent).resolve(absolute.getFileName()).normalize();
    } catch (IOException e) {
      return absolute.normalize();
    }
  }

  /** Whether names that differ only in case are one name, on the disk where this folder will be. */
  public static boolean ignoresCase(Path folder) {
    for (Path path = realPath(folder); path != null; path = path.getParent()) {
      String name = path.getFileName() == null ? "" : path.getFileName().toString();
      String upper = name.toUpperCase(Locale.ROOT);
      String other = upper.equals(name) ? name.toLowerCase(Locale.ROOT) : upper;
      if (!other.equals(name) && Files.exists(path)) {
        Path twin = path.resolveSibling(other);
        return Files.exists(twin) && !Files.isSymbolicLink(twin) && realPath(twin).equals(path);
      }
    }
    return false;
  }

  /** Equal for two outputs that would land in the same file, which need not exist yet. */
  public static Object destination(Path output, boolean ignoresCase) {
    Path path;
    try {
      path = realPath(AtomicFile.endOfLinks(output));
    } catch (IOException circle) {
      path = output;
    }
    return ignoresCase
        ? Normalizer.normalize(path.toString(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT)
        : path;
  }
}
