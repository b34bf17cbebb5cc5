package clipit.notice;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One line that says what happened.
 *
 * @param cause the failure that it describes; null for a warning
 */
public record Notice(String text, Remedy remedy, @Nullable Throwable cause) {
  public static Notice of(String text) {
    return new Notice(text, Remedy.NONE, null);
  }

  /** Whether it tells of a fault in clipit itself. */
  public boolean isInternalError() {
    return cause != null
        && !(cause instanceof Carrier
            || cause instanceof IOException
            || cause instanceof OutOfMemoryError);
  }

  /** An exception that knows a remedy. */
  public interface Carrier {
    Notice notice();
  }
}
