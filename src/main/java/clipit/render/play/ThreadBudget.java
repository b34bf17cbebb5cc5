package clipit.render.play;

import clipit.block.Block;
import clipit.block.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The threads that a run may use beyond those that each lead a file, and the blocks of all of them.
 * A thread with no file left to lead becomes a spare, so the last files of a batch speed up.
 */
public final class ThreadBudget {
  private final Deque<Block> idleBlocks = new ArrayDeque<>();
  private int spareThreads;

  public ThreadBudget(int spareThreads) {
    this.spareThreads = spareThreads;
  }

  /** Null if the system allows no more threads; the work is then for those that there are. */
  private static @Nullable Thread start(Runnable work) {
    Thread thread = Threads.daemon(work);
    try {
      thread.start();
      return thread;
    } catch (OutOfMemoryError noThread) {
      return null;
    }
  }

  public synchronized void addSpare() {
    spareThreads++;
  }

  /** Null if there is none. One that cannot be started leaves the budget. */
  synchronized @Nullable Thread startSpare(Runnable work) {
    if (spareThreads == 0) {
      return null;
    }
    spareThreads--;
    return start(
        () -> {
          work.run();
          addSpare();
        });
  }

  synchronized Block borrowBlock() {
    return idleBlocks.isEmpty() ? new Block() : idleBlocks.pop();
  }

  synchronized void returnBlock(Block block) {
    idleBlocks.push(block);
  }
}
