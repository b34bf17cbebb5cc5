package clipit.render;

import clipit.block.Processor;
import clipit.block.Series;
import clipit.io.AudioInput;
import clipit.io.file.Cleanup;
import clipit.io.file.Source;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.ChannelLayout;
import clipit.io.sample.FrameSink;
import clipit.io.sample.FrameSource;
import clipit.io.sample.FrameSpool;
import clipit.io.sample.Speakers;
import clipit.meter.BitstreamDetector;
import clipit.meter.FullRangeMeter;
import clipit.meter.Measures;
import clipit.meter.Meters;
import clipit.notice.Remedy;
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
  private final FileContext context;
  private final Delivery delivery;
  private final AudioFormat format;
  private boolean measuresLoudness;
  private Path spoolFolder = Cleanup.temporaryFolder();
  private boolean used;
  private @Nullable FrameSpool piped;
  private double shareDone;

  /** What comes after a pass. */
  public enum Then {
    ANOTHER,
    /** Further passes read only what its sink has put aside. */
    REPLAYS,
    NOTHING
  }

  public Playback(Source source, Delivery delivery, FileContext context) throws IOException {
    this.source = source;
    this.delivery = delivery;
    this.context = context;
    input = new AudioInput(source, context.warnings());
    ChannelLayout layout = delivery.find(Delivery.LAYOUT);
    AudioFormat stored = input.format();
    try {
      format =
          layout == null
              ? stored
              : stored.with(layout.applyTo(stored.speakers(), context.warnings()));
    } catch (IOException e) {
      input.close();
      throw e;
    }
  }

  /** Reads the whole input and only measures it. */
  public Measures measure() throws IOException {
    Meters meters = new Meters(format());
    noteLoudnessIsMeasured();
    play(meters, null, Then.NOTHING);
    return meters.measures();
  }

  /** A guess about the channels then deserves a warning, though it changes no sample. */
  void noteLoudnessIsMeasured() {
    measuresLoudness = true;
  }

  /**
   * Sends the whole input through the processor, and returns the number of frames that come out. If
   * another pass follows, the audio of a pipe or of ffmpeg is put aside.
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
    if (then != Then.ANOTHER || (source.isRepeatable() && !input.isDecodedByFfmpeg())) {
      return read(input, processor, sink, last);
    }
    piped = newSpool();
    read(input, Series.of(), piped, false);
    return replay(piped, processor, sink, false);
  }

  private long read(AudioInput from, Processor processor, @Nullable FrameSink sink, boolean last)
      throws IOException {
    Sanitiser sanitiser = new Sanitiser();
    Speakers speakers = format.speakers();
    boolean matters = delivery.weighsChannels();
    int lfe =
        (matters || measuresLoudness) && speakers.basis() == Speakers.Basis.UNKNOWN
            ? speakers.orUsual().bits().indexOf(Speakers.LFE)
            : -1;
    FullRangeMeter guessed = lfe < 0 ? null : new FullRangeMeter(lfe, format.sampleRate());
    Processor steps =
        Series.of(
            format.encoding().isFloat() ? sanitiser : new BitstreamDetector(format.channels()),
            guessed == null ? Series.of() : guessed,
            processor);
    long frames = run(from.audio(), from.reader().expectedLength(), steps, sink, last);
    from.finish();
    if (sanitiser.replaced() > 0) {
      warnings().add(sanitiser.replaced() + " NaN or infinite samples were replaced by 0");
    }
    if (guessed != null && guessed.isFullRange()) {
      warnings()
          .add(
              "it names no speakers, so channel "
                  + (lfe + 1)
                  + " was taken for an LFE and left out, though it holds more than bass",
              Remedy.NAME_LAYOUT,
              matters);
    }
    return frames;
  }

  /** A pass over audio that was put aside. */
  long replay(FrameSpool spool, Processor processor, @Nullable FrameSink sink, boolean last)
      throws IOException {
    FrameSource audio = spool.replay();
    return run(audio, audio.length(), processor, sink, last);
  }

  private long run(
      FrameSource audio, long expected, Processor processor, @Nullable FrameSink sink, boolean last)
      throws IOException {
    double from = shareDone;
    double share = (last ? 1 : EARLY_PASS) * (1 - from);
    shareDone += share;
    return new StreamPass(audio, processor, sink, context.threads())
        .run(
            done -> {
              if (expected > 0) {
                context.progress().accept(from + share * Math.min(1, (double) done / expected));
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
    return format;
  }

  AudioInput input() {
    return input;
  }

  ThreadBudget threads() {
    return context.threads();
  }

  Warnings warnings() {
    return context.warnings();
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
