package clipit.batch.run;

import java.io.IOException;

/** Ends the work on a file without failing it. */
public final class SkipException extends IOException {
  private static final long serialVersionUID = 1;

  private final Outcome.Status status;

  private SkipException(String reason, Outcome.Status status) {
    super(reason);
    this.status = status;
  }

  /** Its output is there already. */
  public static SkipException needless(String reason) {
    return new SkipException(reason, Outcome.Status.SKIPPED);
  }

  public static SkipException upToDate() {
    return new SkipException("it is up to date", Outcome.Status.UP_TO_DATE);
  }

  /** It is audio that gets no output. */
  static SkipException leftOut(String reason) {
    return new SkipException(reason, Outcome.Status.LEFT_OUT);
  }

  /** A large batch keeps thousands of these, and nobody reads their traces. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }

  Outcome.Status status() {
    return status;
  }
}
