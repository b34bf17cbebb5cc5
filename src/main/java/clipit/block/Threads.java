package clipit.block;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Starting the threads that help with a stream, and ending them. */
public final class Threads {
  private Threads() {}

  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "clipit-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Returns another thread's failure to be thrown, or throws it if it is unchecked. */
  public static IOException rethrown(Throwable error) {
    if (error instanceof UncheckedIOException wrapped) {
      return Objects.requireNonNull(wrapped.getCause());
    }
    if (error instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (error instanceof Error fatal) {
      throw fatal;
    }
    return (IOException) error;
  }

  /** Returns the failure for a wait that was interrupted, and keeps the thread marked so. */
  public static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted");
  }

  /** An interrupt cancels the work, and still no helper outlives it. */
  public static void join(Thread helper, Runnable cancel) {
    try {
      helper.join();
    } catch (InterruptedException e) {
      cancel.run();
      join(helper, cancel);
      Thread.currentThread().interrupt();
    }
  }
}
