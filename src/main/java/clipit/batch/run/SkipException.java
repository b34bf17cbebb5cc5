package clipit.batch.run;

import java.io.IOException;

/** Ends the work on a file without failing it. */
public final class SkipException extends IOException {
  final Outcome.Status status;

  public SkipException(String reason, Outcome.Status status) {
    super(reason);
    this.status = status;
  }

  /** A large batch keeps thousands of these, and nobody reads their traces. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
