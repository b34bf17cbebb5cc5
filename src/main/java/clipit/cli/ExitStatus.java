package clipit.cli;

/** The exit statuses, which scripts depend on. */
final class ExitStatus {
  static final int DONE = 0;
  static final int FILE_FAILED = 1;
  static final int USAGE = 2;
  static final int LIMIT_EXCEEDED = 3;

  /** What a shell reports for a program ended by SIGPIPE. */
  static final int PIPE_CLOSED = 141;

  private ExitStatus() {}
}
