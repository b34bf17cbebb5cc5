package clipit.batch.find;

import clipit.io.file.Source;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One input of a batch.
 *
 * @param relative its path below the folder it was found in, or else its file name
 * @param optional whether it is of a rare kind and was swept in with others, so that it is left out
 *     rather than let it fail the batch
 * @param problem why it will not be read, if the search or the plan already showed that
 */
public record FoundInput(Source source, Path relative, boolean optional, @Nullable String problem) {
  public static FoundInput of(Source source, Path relative) {
    return new FoundInput(source, relative, false, null);
  }

  /** This input as one that is only named. */
  public FoundInput leftOut(String reason) {
    return new FoundInput(source, relative, true, reason);
  }

  /** Returns the name of its album: its folder, or else one that is the same for all inputs. */
  public String album(boolean perFolder) {
    Path path = source.path();
    Path folder = perFolder && path != null ? path.normalize().getParent() : null;
    return folder == null ? "." : folder.toString();
  }
}
