package clipit.batch.find;

import clipit.io.file.Source;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One input of a batch.
 *
 * @param root the real path of the folder that it was found in or named in, or of the base
 * @param relative its path below that
 * @param optional whether it is of a rare kind and was swept in with others, so that it is left out
 *     rather than let it fail the batch
 * @param problem why it will not be read, if the search or the plan already showed that
 */
public record FoundInput(
    Source source, Path root, Path relative, boolean optional, @Nullable String problem) {
  /** Returns a file that was named. */
  public static FoundInput of(Path file) {
    Path folder =
        FileIdentity.realPath(Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file));
    return new FoundInput(
        Source.of(file), folder, Objects.requireNonNullElse(file.getFileName(), file), false, null);
  }

  /** The input must not be standard input. */
  public Path path() {
    return Objects.requireNonNull(source.path());
  }

  FoundInput asOptional(boolean wanted) {
    return new FoundInput(source, root, relative, wanted, problem);
  }

  /** This input as one that is only named. */
  public FoundInput leftOut(String reason) {
    return new FoundInput(source, root, relative, true, reason);
  }

  /**
   * Without a UTF-8 locale, Java can list a name such as Café.wav but cannot build an output's name
   * from it. Such an input fails, under its name as a URL spells it, and the batch goes on.
   */
  public FoundInput failingIfUnspellable() {
    try {
      relative.getFileSystem().getPath(relative.toString());
      return this;
    } catch (InvalidPathException e) {
      Path spelled = relative.getFileSystem().getPath(root.resolve(relative).toUri().getRawPath());
      Path name = spelled.subpath(root.getNameCount(), spelled.getNameCount());
      String problem =
          "its name has letters that this locale lacks; use a UTF-8 locale, or rename it";
      return new FoundInput(source, root, name, optional, problem);
    }
  }

  /** Returns the name of its album: its folder, or else one that is the same for all inputs. */
  public String album(boolean perFolder) {
    Path path = source.path();
    Path folder = perFolder && path != null ? path.normalize().getParent() : null;
    return folder == null ? "." : folder.toString();
  }
}
