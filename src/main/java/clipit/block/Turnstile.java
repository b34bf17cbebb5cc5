package clipit.block;

import java.util.concurrent.CancellationException;

/** Lets the blocks of a stream through one at a time and in order, whichever threads carry them. */
public final class Turnstile {
  /** How soon a waiting thread notices that the block it waits for will never come. */
  private static final long CANCEL_CHECK_MILLIS = 20;

  private long next;

  /** Waits until every earlier block has left. */
  public synchronized void enter(Block block) {
    while (next != block.index()) {
      if (block.isCancelled()) {
        throw new CancellationException();
      }
      try {
        wait(CANCEL_CHECK_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
    }
  }

  /** Not called after a failure: that cancels the whole stream. */
  public synchronized void leave() {
    next++;
    notifyAll();
  }
}
