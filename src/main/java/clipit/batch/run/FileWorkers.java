package clipit.batch.run;

import java.io.InterruptedIOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/**
 * The threads that each take the next file of a batch until none is left. A file's last step may
 * wait for the disk, so it is left to another thread. Any of these threads may fail to start: the
 * calling one alone is enough.
 */
final class FileWorkers {
  /** This bounds the open files, should the disk fall behind. */
  private static final int WAITING_PER_THREAD = 4;

  private final ThreadFactory factory;
  private final Thread caller = Thread.currentThread();
  private final AtomicInteger next = new AtomicInteger();
  private volatile boolean interrupted;

  FileWorkers(ThreadFactory factory) {
    this.factory = factory;
  }

  /** Whether the calling thread was interrupted, after which no file should be completed. */
  boolean isCancelled() {
    return interrupted || caller.isInterrupted();
  }

  /**
   * The task does the work on one file and returns its last step; neither may throw. All work has
   * ended when this returns, even after an interrupt.
   */
  void run(int files, int threads, IntFunction<Runnable> task, Runnable whenIdle)
      throws InterruptedIOException {
    ThreadPoolExecutor leaders = startPool(threads - 1);
    ThreadPoolExecutor finishers = startPool(files > 1 ? threads : 0);
    Runnable lead =
        () -> {
          for (int file = next.getAndIncrement();
              file < files && !isCancelled();
              file = next.getAndIncrement()) {
            finishers.execute(task.apply(file));
          }
          whenIdle.run();
        };
    for (int leader = leaders.getPoolSize(); leader > 0; leader--) {
      leaders.execute(lead);
    }
    lead.run();
    drain(leaders, leaders);
    drain(finishers, leaders);
    if (isCancelled()) {
      caller.interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Whatever the pool has no room or no thread for runs on the thread that hands it over. */
  private ThreadPoolExecutor startPool(int threads) {
    int size = Math.max(1, threads);
    BlockingQueue<Runnable> queue = new ArrayBlockingQueue<>(WAITING_PER_THREAD * size);
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads, size, 0, TimeUnit.SECONDS, queue, factory, (work, full) -> work.run());
    try {
      pool.prestartAllCoreThreads();
    } catch (OutOfMemoryError noThread) {
      pool.setCorePoolSize(pool.getPoolSize());
      pool.setMaximumPoolSize(Math.max(1, pool.getPoolSize()));
    }
    if (pool.getPoolSize() == 0) {
      pool.shutdown();
    }
    return pool;
  }

  /** An interrupt is passed on to the leaders. The last steps still run, as they clean up. */
  private void drain(ExecutorService pool, ExecutorService leaders) {
    pool.shutdown();
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        interrupted = true;
        leaders.shutdownNow();
      }
    }
  }
}
