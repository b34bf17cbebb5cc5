package clipit.batch;

import clipit.io.Source;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One input of a batch.
 *
 * @param relative its path below the folder it was found in, or else its file name
 * @param problem why it cannot be read, if the search already showed that
 */
public record FoundInput(Source source, Path relative, @Nullable String problem) {}
