package clipit.batch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The threads that each take the next file of a batch until none is left. A file's last step may
 * wait for the disk, so it is left to another thread. Any of these threads may fail to start: the
 * calling one alone is enough.
 */
final class FileWorkers {
  /** Bounds the open files, should the disk fall behind. */
  private static final int WAITING_PER_THREAD = 4;

  private final int count;
  private final int threads;
  private final IntFunction<Runnable> task;
  private final BiFunction<String, Runnable, @Nullable Thread> starter;
  private final AtomicInteger next = new AtomicInteger();
  private final Deque<Runnable> lastSteps = new ArrayDeque<>();
  private int room;
  private boolean allTaken;

  /**
   * The task does the work on one file, and returns its last step; neither may throw. The starter
   * returns null for a thread that it could not start.
   */
  FileWorkers(
      int count,
      int threads,
      IntFunction<Runnable> task,
      BiFunction<String, Runnable, @Nullable Thread> starter) {
    this.count = count;
    this.threads = threads;
    this.task = task;
    this.starter = starter;
  }

  void run(Runnable whenIdle) {
    List<Thread> leaders = start(threads - 1, "clipit-leader", () -> lead(whenIdle));
    List<Thread> finishers = start(count > 1 ? threads : 0, "clipit-finisher", this::finish);
    synchronized (this) {
      room = WAITING_PER_THREAD * finishers.size();
    }
    lead(whenIdle);
    join(leaders);
    synchronized (this) {
      allTaken = true;
      notifyAll();
    }
    join(finishers);
  }

  private List<Thread> start(int wanted, String name, Runnable work) {
    List<Thread> started = new ArrayList<>();
    while (started.size() < wanted) {
      Thread thread = starter.apply(name, work);
      if (thread == null) {
        break;
      }
      started.add(thread);
    }
    return started;
  }

  private static void join(List<Thread> started) {
    try {
      for (Thread thread : started) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private void lead(Runnable whenIdle) {
    for (int file = next.getAndIncrement(); file < count; file = next.getAndIncrement()) {
      Runnable lastStep = task.apply(file);
      if (!handOver(lastStep)) {
        lastStep.run();
      }
    }
    whenIdle.run();
  }

  private synchronized boolean handOver(Runnable lastStep) {
    if (lastSteps.size() >= room) {
      return false;
    }
    lastSteps.add(lastStep);
    notifyAll();
    return true;
  }

  private void finish() {
    for (Runnable step = nextLastStep(); step != null; step = nextLastStep()) {
      step.run();
    }
  }

  private synchronized @Nullable Runnable nextLastStep() {
    try {
      while (lastSteps.isEmpty() && !allTaken) {
        wait();
      }
    } catch (InterruptedException e) {
      // No more is handed over, and what has been is still done.
      room = 0;
    }
    return lastSteps.poll();
  }
}
