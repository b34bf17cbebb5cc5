package clipit.render;

import clipit.block.Processor;
import clipit.block.Series;
import clipit.io.AudioInput;
import clipit.io.file.Cleanup;
import clipit.io.file.Source;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSink;
import clipit.io.sample.FrameSource;
import clipit.io.sample.FrameSpool;
import clipit.meter.Measures;
import clipit.meter.Meters;
import clipit.notice.Warnings;
import clipit.stage.Sanitiser;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An open input that can be played through processors, as often as needed. */
public final class Playback implements Closeable {
  /** The share of what is left of the progress bar that a pass gets if more will follow. */
  private static final double EARLY_PASS = 0.3;

  private final Source source;
  private final AudioInput input;
  private final Surroundings surroundings;
  private Path spoolFolder = Cleanup.temporaryFolder();
  private boolean used;
  private @Nullable FrameSpool piped;
  private double shareDone;

  /** What comes after a pass. */
  public enum Then {
    ANOTHER,
    /** Only passes over what its sink puts aside. */
    REPLAYS,
    NOTHING
  }

  public Playback(Source source, Surroundings surroundings) throws IOException {
    this.source = source;
    this.surroundings = surroundings;
    input = new AudioInput(source, surroundings.warnings());
  }

  /** Reads the whole input and only measures it. */
  public Measures measure() throws IOException {
    Meters meters = new Meters(format());
    play(meters, null, Then.NOTHING);
    return meters.measures();
  }

  /**
   * Sends the whole input through the processor, and returns the number of frames that come out. If
   * another pass follows, a pipe's audio is put aside.
   */
  public long play(Processor processor, @Nullable FrameSink sink, Then then) throws IOException {
    boolean last = then == Then.NOTHING;
    if (piped != null) {
      return replay(piped, processor, sink, last);
    }
    if (used) {
      try (AudioInput again = new AudioInput(source, new Warnings())) {
        return read(again, processor, sink, last);
      }
    }
    used = true;
    if (then != Then.ANOTHER || source.isRepeatable()) {
      return read(input, processor, sink, last);
    }
    piped = newSpool();
    read(input, Series.of(), piped, false);
    return replay(piped, processor, sink, false);
  }

  private long read(AudioInput from, Processor processor, @Nullable FrameSink sink, boolean last)
      throws IOException {
    Sanitiser sanitiser = new Sanitiser();
    Processor steps = format().encoding().isFloat() ? Series.of(sanitiser, processor) : processor;
    long frames = pump(from.audio(), from.reader().expectedLength(), steps, sink, last);
    from.finish();
    if (sanitiser.replaced() > 0) {
      warnings().add(sanitiser.replaced() + " NaN or infinite samples were replaced by 0");
    }
    return frames;
  }

  /** A pass over audio that was put aside. */
  long replay(FrameSpool spool, Processor processor, @Nullable FrameSink sink, boolean last)
      throws IOException {
    FrameSource audio = spool.replay();
    return pump(audio, audio.length(), processor, sink, last);
  }

  private long pump(
      FrameSource audio, long expected, Processor processor, @Nullable FrameSink sink, boolean last)
      throws IOException {
    double from = shareDone;
    double share = (last ? 1 : EARLY_PASS) * (1 - from);
    shareDone += share;
    return new Pump(audio, processor, sink, surroundings.threads())
        .run(
            done -> {
              if (expected > 0) {
                surroundings
                    .progress()
                    .accept(from + share * Math.min(1, (double) done / expected));
              }
            });
  }

  void spoolIn(Path folder) {
    spoolFolder = folder;
  }

  FrameSpool newSpool() {
    return new FrameSpool(format(), spoolFolder);
  }

  public AudioFormat format() {
    return input.format();
  }

  AudioInput input() {
    return input;
  }

  ThreadBudget threads() {
    return surroundings.threads();
  }

  Warnings warnings() {
    return surroundings.warnings();
  }

  @Override
  public void close() throws IOException {
    try (input) {
      if (piped != null) {
        piped.close();
      }
    }
  }
}
