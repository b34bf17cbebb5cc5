package clipit.io.file;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A failure to write, which says nothing against the input. */
public final class WriteException extends IOException {
  public WriteException(String message, @Nullable IOException cause) {
    super(message, cause);
  }
}
