package clipit.render;

import clipit.block.Processor;
import clipit.block.Series;
import clipit.io.AudioInput;
import clipit.io.file.Source;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSink;
import clipit.io.sample.FrameSpool;
import clipit.meter.Measures;
import clipit.meter.Meters;
import clipit.notice.Warnings;
import clipit.stage.Sanitiser;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** An open input, with the threads that may work on it and the listeners to how that goes. */
public final class Reading implements Closeable {
  private final AudioInput input;
  private final ThreadBudget threads;
  private final Warnings warnings;
  private final DoubleConsumer progress;

  public Reading(Source source, Surroundings surroundings) throws IOException {
    threads = surroundings.threads();
    warnings = surroundings.warnings();
    progress = surroundings.progress();
    input = new AudioInput(source, warnings);
  }

  /** Reads the whole input and only measures it. */
  public Measures measure() throws IOException {
    Meters meters = Instruments.meters(format());
    pass(meters, null, 1);
    return meters.measures();
  }

  /** Sends the whole input through the processor, as the given share of the work. */
  long pass(Processor processor, @Nullable FrameSink sink, double share) throws IOException {
    Sanitiser sanitiser = new Sanitiser();
    Processor steps = format().encoding().isFloat() ? Series.of(sanitiser, processor) : processor;
    long expected = input.reader().expectedLength();
    long frames =
        new Pump(input.audio(), steps, sink, threads).run(done -> report(0, share, done, expected));
    input.finish();
    if (sanitiser.replaced() > 0) {
      warnings.add(sanitiser.replaced() + " NaN or infinite samples were replaced by 0");
    }
    return frames;
  }

  /** A further pass, over spooled audio. The one with a sink is the rest of the work. */
  long replay(FrameSpool spool, Processor processor, @Nullable FrameSink sink, double shareDone)
      throws IOException {
    long expected = sink == null ? -1 : spool.replay().length();
    return new Pump(spool.replay(), processor, sink, threads)
        .run(done -> report(shareDone, 1, done, expected));
  }

  private void report(double from, double to, long done, long expected) {
    if (expected > 0) {
      progress.accept(from + (to - from) * Math.min(1, (double) done / expected));
    }
  }

  AudioFormat format() {
    return input.format();
  }

  AudioInput input() {
    return input;
  }

  Warnings warnings() {
    return warnings;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
