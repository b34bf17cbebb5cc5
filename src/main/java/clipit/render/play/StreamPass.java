package clipit.render.play;

import clipit.block.Block;
import clipit.block.Threads;
import clipit.dsp.oversampling.AdaptiveOversampler;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a stream. Each thread takes the next block and carries it all the way: read,
 * decode, process, encode, write. So a block stays in one core's cache, reading and writing overlap
 * with computing, and a mono file keeps every core as busy as a surround file does.
 */
final class StreamPass {
  private static final int STRETCH_FRAMES = AdaptiveOversampler.STRETCH;

  private static final int STRETCHES_PER_BLOCK = 8;

  /**
   * In a new JVM the kernels run slowly, and count their calls in memory that all threads share.
   * Until the compiler has caught up, a helper would only take the processor from it.
   */
  private static final long HELPERS_FROM = System.nanoTime() + 100_000_000;

  private final Signal input;
  private final ThreadBudget threads;
  private final int blockFrames;
  private final AtomicBoolean cancelled = new AtomicBoolean();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final AtomicLong framesDone = new AtomicLong();
  private LongConsumer progress = frames -> {};
  private long blocksRead;
  private boolean ended;

  StreamPass(Signal input, ThreadBudget threads) {
    this.input = input;
    this.threads = threads;
    // A stage that works on long segments keeps all threads busy only if each block completes one.
    int forLatency = input.pending().latency() / STRETCH_FRAMES;
    int stretches = Math.max(STRETCHES_PER_BLOCK / input.format().channels(), forLatency);
    blockFrames = STRETCH_FRAMES * Math.max(1, stretches);
  }

  /** Runs to the end on this thread and any spare ones. The listener hears the frames so far. */
  void run(LongConsumer listener) throws IOException {
    progress = listener;
    List<Thread> helpers = new ArrayList<>();
    work(helpers);
    for (Thread helper : helpers) {
      Threads.join(helper, () -> fail(new InterruptedIOException("interrupted")));
    }
    Throwable error = failure.get();
    if (error != null) {
      throw Threads.rethrown(error);
    }
  }

  /** No more helpers than there are blocks to share. */
  private void recruit(List<Thread> helpers) {
    long blocks = input.length() < 0 ? Long.MAX_VALUE : input.length() / blockFrames;
    while (helpers.size() < blocks) {
      Thread helper = threads.startSpare(() -> work(null));
      if (helper == null) {
        return;
      }
      helpers.add(helper);
    }
  }

  /** The thread that leads is the one with the list of helpers. */
  private void work(@Nullable List<Thread> helpers) {
    try {
      Block block = threads.borrowBlock();
      block.join(input.format().channels(), cancelled);
      while (!cancelled.get() && read(block)) {
        if (helpers != null && !block.isLast() && System.nanoTime() - HELPERS_FROM > 0) {
          recruit(helpers);
        }
        input.decode(block);

        progress.accept(framesDone.addAndGet(block.frames()));
      }
      threads.returnBlock(block);
    } catch (IOException | RuntimeException | Error e) {
      fail(e);
    }
  }

  /** The first failure is the cause; the others are threads that it stopped. */
  private void fail(Throwable error) {
    failure.compareAndSet(null, error);
    cancelled.set(true);
  }

  private synchronized boolean read(Block block) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    if (ended) {
      return false;
    }
    // It stays ended if this fails.
    ended = true;
    input.read(block, blocksRead++, blockFrames);
    ended = block.isLast();
    return true;
  }
}
