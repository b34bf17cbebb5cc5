package clipit.render.play;

import clipit.block.Processor;
import clipit.io.AudioInput;
import clipit.io.file.Source;
import clipit.io.file.Spool;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.ChannelLayout;
import clipit.io.sample.FrameSpool;
import clipit.notice.Warnings;
import clipit.render.settings.Delivery;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** An open input that can be played through steps, as often as needed. */
public final class Playback implements Closeable {
  /** The share of what is left of the progress bar that a pass gets if more will follow. */
  private static final double EARLY_PASS = 0.3;

  private final Source source;
  private final AudioInput input;
  private final FileContext context;
  private final AudioFormat format;
  private final Path spoolFolder;
  private final int track;
  private final SpoolCache cache = new SpoolCache(this::read, this::newSpool);
  private @Nullable AudioInput reading;
  private @Nullable Spool kept;
  private boolean used;
  private boolean spoolsInput;
  private double shareDone;

  /** Large temporary files go into the folder. */
  public Playback(Source source, Delivery delivery, Path spoolFolder, FileContext context)
      throws IOException {
    this.source = source;
    this.spoolFolder = spoolFolder;
    this.context = context;
    track =
        (int) Objects.requireNonNullElse(delivery.number(Delivery.TRACK), 1.0).doubleValue() - 1;
    input = new AudioInput(source, track, context.warnings());
    ChannelLayout layout = delivery.find(Delivery.LAYOUT);
    AudioFormat stored = input.format();
    try {
      format = layout == null ? stored : stored.with(layout.applyTo(stored.speakers(), warnings()));
    } catch (IOException e) {
      input.close();
      throw e;
    }
  }

  /**
   * Makes a pass that others may follow, so the audio of a pipe or of ffmpeg is put aside. It
   * returns the signal for what its processors have measured.
   */
  public Signal play(List<Step> steps, Processor listener) throws IOException {
    spoolsInput |= !source.isRepeatable() || input.isDecodedByFfmpeg();
    return run(steps, listener, EARLY_PASS);
  }

  public Signal playLast(List<Step> steps, Processor listener) throws IOException {
    return run(steps, listener, 1);
  }

  private Signal run(List<Step> steps, Processor listener, double part) throws IOException {
    double from = shareDone;
    double share = part * (1 - from);
    shareDone += share;
    List<Step> all = new ArrayList<>(spoolsInput ? List.of(Step.SPOOL) : List.of());
    all.addAll(steps);
    Signal signal = cache.open(all);
    double frames = (double) input.reader().expectedLength();
    double expected = frames * signal.layout().sampleRate() / format.sampleRate();
    LongConsumer progress =
        done -> {
          if (expected > 0) {
            context.progress().accept(from + share * Math.min(1, done / expected));
          }
        };
    new StreamPass(signal.then(listener), context.threads()).run(progress);
    if (reading != null) {
      reading.finish();
    }
    endReading();
    return signal;
  }

  /** The first reader stays open for the metadata, and has given its warnings. */
  private Signal read() throws IOException {
    reading = used ? new AudioInput(source, track, new Warnings()) : input;
    used = true;
    return Signal.of(reading.audio(), format);
  }

  private void endReading() throws IOException {
    if (reading != null && !reading.equals(input)) {
      reading.close();
    }
    reading = null;
  }

  public FrameSpool newSpool(AudioFormat of) {
    return new FrameSpool(of, spoolFolder);
  }

  public Spool newSpool() {
    return new Spool(spoolFolder);
  }

  /** Returns a spool for what later passes need, which is closed with the input. */
  public Spool keptSpool() {
    kept = kept == null ? newSpool() : kept;
    return kept;
  }

  /** Returns the input's format, with any layout that was given. */
  public AudioFormat format() {
    return format;
  }

  public AudioInput input() {
    return input;
  }

  public DoubleConsumer progress() {
    return context.progress();
  }

  public ThreadBudget threads() {
    return context.threads();
  }

  public Warnings warnings() {
    return context.warnings();
  }

  public Source source() {
    return source;
  }

  @Override
  public void close() throws IOException {
    Spool spool = kept;
    try (input;
        cache;
        spool) {
      endReading();
    }
  }
}
