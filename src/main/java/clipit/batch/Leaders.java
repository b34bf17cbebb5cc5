package clipit.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The threads that each take the next file of a batch until none is left. A file's last step waits
 * for the disk, so it is left to another thread while its leader goes on.
 */
final class Leaders<T> {
  /** Bounds the open files, should the disk fall behind. */
  private static final int WAITING_PER_THREAD = 4;

  private final int count;
  private final int threads;
  private final IntFunction<Supplier<T>> task;
  private final Map<Integer, T> results = Collections.synchronizedMap(new TreeMap<>());
  private final AtomicInteger next = new AtomicInteger();
  private final Semaphore room;

  /** The task does the work on one file, and returns its last step. */
  Leaders(int count, int threads, IntFunction<Supplier<T>> task) {
    this.count = count;
    this.threads = threads;
    this.task = task;
    room = new Semaphore(WAITING_PER_THREAD * threads);
  }

  /** The results in order. The calling thread is one of the leaders. */
  List<T> run(Runnable whenIdle) {
    if (count == 1) {
      return List.of(task.apply(0).get());
    }
    ExecutorService finishers = Executors.newFixedThreadPool(threads);
    try {
      List<Thread> others = new ArrayList<>();
      while (others.size() < threads - 1) {
        Thread thread = new Thread(() -> lead(finishers, whenIdle), "clipit-leader");
        thread.start();
        others.add(thread);
      }
      lead(finishers, whenIdle);
      for (Thread thread : others) {
        thread.join();
      }
      room.acquire(WAITING_PER_THREAD * threads);
      return new ArrayList<>(results.values());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      finishers.shutdown();
    }
  }

  private void lead(ExecutorService finishers, Runnable whenIdle) {
    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
      int file = i;
      Supplier<T> lastStep = task.apply(file);
      room.acquireUninterruptibly();
      finishers.execute(() -> finish(file, lastStep));
    }
    whenIdle.run();
  }

  private void finish(int file, Supplier<T> lastStep) {
    try {
      results.put(file, lastStep.get());
    } finally {
      room.release();
    }
  }
}
