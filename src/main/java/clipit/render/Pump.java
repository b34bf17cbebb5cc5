package clipit.render;

import be.tarsos.dsp.io.TarsosDSPAudioInputStream;
import clipit.block.Block;
import clipit.block.Processor;
import clipit.block.Turnstile;
import clipit.io.FrameSink;
import clipit.io.SampleDecoder;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a stream. Each thread takes the next block and carries it all the way: read,
 * decode, process, encode, write. So a block stays in one core's cache, reading and writing overlap
 * with computing, and a mono file keeps every core as busy as a surround file does.
 */
final class Pump {
  /** With the margins it needs, this just fills a whole number of the oversampler's stretches. */
  private static final int STRETCH_FRAMES = 8000;

  private static final int STRETCHES_PER_BLOCK = 8;

  private final TarsosDSPAudioInputStream input;
  private final Processor processor;
  private final @Nullable FrameSink sink;
  private final Crew crew;
  private final int channels;
  private final int frameSize;
  private final int blockFrames;
  private final Turnstile writing = new Turnstile();
  private final AtomicBoolean cancelled = new AtomicBoolean();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private LongConsumer progress = frames -> {};
  private long blocksRead;
  private boolean ended;
  private long framesDone;

  Pump(TarsosDSPAudioInputStream input, Processor processor, @Nullable FrameSink sink, Crew crew) {
    this.input = input;
    this.processor = processor;
    this.sink = sink;
    this.crew = crew;
    channels = input.getFormat().getChannels();
    frameSize = input.getFormat().getFrameSize();
    blockFrames = STRETCH_FRAMES * Math.max(1, STRETCHES_PER_BLOCK / channels);
  }

  /**
   * Runs to the end on this thread and any spare ones, and returns the number of frames. The
   * listener hears that number as it grows.
   */
  long run(LongConsumer listener) throws IOException {
    progress = listener;
    List<Thread> helpers = new ArrayList<>();
    work(() -> recruit(helpers));
    for (Thread helper : helpers) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        fail(new InterruptedIOException("interrupted"));
      }
    }
    Throwable error = failure.get();
    if (error instanceof IOException io) {
      throw io;
    }
    if (error instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (error instanceof Error fatal) {
      throw fatal;
    }
    return framesDone;
  }

  /** No more helpers than there are blocks to share. */
  private void recruit(List<Thread> helpers) {
    long frames = input.getFrameLength();
    long blocks = frames < 0 ? Long.MAX_VALUE : frames / blockFrames;
    while (helpers.size() < blocks && crew.takeSpareThread()) {
      Thread helper =
          new Thread(
              () -> {
                work(() -> {});
                crew.addSpareThread();
              },
              "clipit-helper");
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
  }

  private void work(Runnable whenMoreIsToCome) {
    Buffers buffers = crew.borrowBuffers();
    try {
      Block block = buffers.block();
      block.join(channels, cancelled);
      SampleDecoder decoder = new SampleDecoder(input.getFormat());
      while (!cancelled.get() && read(block, buffers.bytes(blockFrames * frameSize).array())) {
        if (!block.isLast()) {
          whenMoreIsToCome.run();
        }
        decoder.decode(buffers.bytes(0).array(), block.frames(), block.samples());
        processor.process(block);
        write(block, buffers);
      }
    } catch (IOException | RuntimeException | Error e) {
      fail(e);
    }
    crew.returnBuffers(buffers);
  }

  /** The first failure is the cause; the others are threads that it stopped. */
  private void fail(Throwable error) {
    failure.compareAndSet(null, error);
    cancelled.set(true);
  }

  private synchronized boolean read(Block block, byte[] bytes) throws IOException {
    if (ended) {
      return false;
    }
    int frames = Math.max(0, input.read(bytes, 0, blockFrames * frameSize)) / frameSize;
    ended = frames < blockFrames;
    block.begin(blocksRead++, frames, ended);
    return true;
  }

  private void write(Block block, Buffers buffers) throws IOException {
    ByteBuffer bytes =
        buffers.bytes(sink == null ? 0 : block.frames() * channels * sink.encoding().bytes());
    if (sink != null) {
      buffers.encoder().encode(block.samples(), block.frames(), sink.encoding(), bytes);
    }
    writing.enter(block);
    if (sink != null) {
      sink.write(bytes);
    }
    framesDone += block.frames();
    progress.accept(framesDone);
    writing.leave();
  }
}
