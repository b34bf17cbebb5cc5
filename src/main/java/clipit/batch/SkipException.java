package clipit.batch;

import java.io.IOException;

/** Ends the work on a file without failing it. */
final class SkipException extends IOException {
  private static final long serialVersionUID = 1;

  private final Outcome.Status status;

  private SkipException(String reason, Outcome.Status status) {
    super(reason);
    this.status = status;
  }

  /** Its output is there already. */
  static SkipException needless(String reason) {
    return new SkipException(reason, Outcome.Status.SKIPPED);
  }

  static SkipException upToDate() {
    return new SkipException("it is up to date", Outcome.Status.UP_TO_DATE);
  }

  /** It is audio that gets no output. */
  static SkipException leftOut(String reason) {
    return new SkipException(reason, Outcome.Status.LEFT_OUT);
  }

  Outcome.Status status() {
    return status;
  }
}
