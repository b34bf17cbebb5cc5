package clipit.io.file;

import java.io.IOException;

/** A failure to write, which says nothing against the input. */
public final class WriteException extends IOException {
  private static final long serialVersionUID = 1;

  WriteException(String message, IOException cause) {
    super(message, cause);
  }
}
