package clipit.meter;

import clipit.io.file.Spool;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A number for each tick of a stream whose length is not known. One that was never set is 0.
 *
 * <p>With a spool, only the pages that were last needed stay in memory. Then even reading is for
 * one thread at a time, and only while the spool is open.
 */
public final class TickValues {
  /** Growing by pages copies nothing, which keeps the memory of a long stream small. */
  private static final int PAGE = 4096;

  /** These hold five minutes, so that most songs never reach the spool. */
  private static final int PAGES_IN_MEMORY = 8;

  private final @Nullable Spool spool;
  private final List<Page> pages = new ArrayList<>();
  private final Deque<Page> inMemory = new ArrayDeque<>();

  /** Its position in the spool is negative until it has first been put there. */
  private static final class Page {
    private float @Nullable [] values;
    private long position = -1;
  }

  /** Any number of these can share a spool. Without one, all stays in memory. */
  public TickValues(@Nullable Spool spool) {
    this.spool = spool;
  }

  /** Returns new values, which are kept where these are. */
  public TickValues another() {
    return new TickValues(spool);
  }

  public float get(int tick) {
    return tick >= 0 && tick / PAGE < pages.size() ? pageOf(tick)[tick % PAGE] : 0;
  }

  public double mean(int first, int count) {
    double sum = 0;
    for (int tick = first; tick < first + count; tick++) {
      sum += get(tick);
    }
    return sum / count;
  }

  public void set(int tick, float value) {
    while (pages.size() <= tick / PAGE) {
      Page page = new Page();
      pages.add(page);
      load(page);
    }
    pageOf(tick)[tick % PAGE] = value;
  }

  public void raise(int tick, float value) {
    set(tick, Math.max(get(tick), value));
  }

  private float[] pageOf(int tick) {
    Page page = pages.get(tick / PAGE);
    return page.values != null ? page.values : load(page);
  }

  private float[] load(Page page) {
    if (spool != null) {
      if (inMemory.size() == PAGES_IN_MEMORY) {
        unload(inMemory.remove(), spool);
      }
      inMemory.add(page);
    }
    page.values =
        spool == null || page.position < 0
            ? new float[PAGE]
            : spool.readFloats(page.position, PAGE);
    return page.values;
  }

  private static void unload(Page page, Spool spool) {
    // Another thread must not take the same end of the spool for a page of its own.
    synchronized (spool) {
      page.position = page.position < 0 ? spool.size() : page.position;
      spool.writeFloats(page.position, Objects.requireNonNull(page.values));
    }
    page.values = null;
  }
}
