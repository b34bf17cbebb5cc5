package clipit.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/** The threads that each take the next file of a batch until none is left. */
final class Leaders {
  private Leaders() {}

  /**
   * The task's results for 0 up to the count, in order. The calling thread is one of the threads.
   */
  static <T> List<T> map(int count, int threads, IntFunction<T> task, Runnable whenIdle) {
    Map<Integer, T> results = Collections.synchronizedMap(new TreeMap<>());
    AtomicInteger next = new AtomicInteger();
    Runnable leader =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            results.put(i, task.apply(i));
          }
          whenIdle.run();
        };
    List<Thread> others = new ArrayList<>();
    while (others.size() < threads - 1) {
      Thread thread = new Thread(leader, "clipit-leader");
      thread.start();
      others.add(thread);
    }
    leader.run();
    try {
      for (Thread thread : others) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
    return new ArrayList<>(results.values());
  }
}
