package clipit.render.play;

import clipit.block.Block;
import clipit.block.Threads;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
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

  /** Runs tasks on this thread and any spare ones, and passes on the first failure. */
  public void runAll(List<Runnable> tasks) throws IOException {
    Queue<FutureTask<?>> waiting = new ConcurrentLinkedQueue<>();
    tasks.forEach(task -> waiting.add(new FutureTask<>(task, true)));
    List<FutureTask<?>> all = List.copyOf(waiting);
    Runnable work =
        () -> {
          for (FutureTask<?> task = waiting.poll(); task != null; task = waiting.poll()) {
            task.run();
          }
        };
    try {
      for (FutureTask<?> task : all) {
        if (!task.isDone() && waiting.size() > 1) {
          startSpare(work);
        }
      }
      work.run();
      for (FutureTask<?> task : all) {
        task.get();
      }
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    } catch (ExecutionException e) {
      throw Threads.rethrown(Objects.requireNonNull(e.getCause()));
    }
  }

  synchronized Block borrowBlock() {
    return idleBlocks.isEmpty() ? new Block() : idleBlocks.pop();
  }

  synchronized void returnBlock(Block block) {
    idleBlocks.push(block);
  }
}
