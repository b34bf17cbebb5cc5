package clipit.batch;

import java.io.IOException;

/** Ends the work on a file without failing it. */
final class SkipException extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean leftOut;

  private SkipException(String reason, boolean leftOut) {
    super(reason);
    this.leftOut = leftOut;
  }

  /** Its output is there already. */
  static SkipException needless(String reason) {
    return new SkipException(reason, false);
  }

  /** It is audio that gets no output. */
  static SkipException leftOut(String reason) {
    return new SkipException(reason, true);
  }

  boolean isLeftOut() {
    return leftOut;
  }
}
