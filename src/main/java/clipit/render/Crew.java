package clipit.render;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The threads that a run may use beyond those that each lead a file, and the buffers of all of
 * them. A thread with no file left to lead becomes a spare, so the last files of a batch speed up.
 */
public final class Crew {
  private final Deque<Buffers> idleBuffers = new ArrayDeque<>();
  private int spareThreads;

  public Crew(int spareThreads) {
    this.spareThreads = spareThreads;
  }

  public synchronized void addSpareThread() {
    spareThreads++;
  }

  synchronized boolean takeSpareThread() {
    if (spareThreads == 0) {
      return false;
    }
    spareThreads--;
    return true;
  }

  synchronized Buffers borrowBuffers() {
    return idleBuffers.isEmpty() ? new Buffers() : idleBuffers.pop();
  }

  synchronized void returnBuffers(Buffers buffers) {
    idleBuffers.push(buffers);
  }
}
