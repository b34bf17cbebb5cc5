package clipit.render;

import clipit.block.Processor;
import clipit.block.Series;
import clipit.edge.EdgePlan;
import clipit.edge.Ends;
import clipit.edge.Margins;
import clipit.io.AudioInput;
import clipit.io.file.Cleanup;
import clipit.io.file.Source;
import clipit.io.meta.Loop;
import clipit.io.meta.Timebase;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.ChannelLayout;
import clipit.io.sample.FrameSink;
import clipit.io.sample.FrameSource;
import clipit.io.sample.FrameSpool;
import clipit.io.sample.Speakers;
import clipit.meter.BitstreamDetector;
import clipit.meter.CancellationMeter;
import clipit.meter.FullRangeMeter;
import clipit.meter.Measures;
import clipit.meter.Meters;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.stage.ChannelMix;
import clipit.stage.Sanitiser;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** An open input that can be played through processors, as often as needed. */
public final class Playback implements Closeable {
  /** The share of what is left of the progress bar that a pass gets if more will follow. */
  private static final double EARLY_PASS = 0.3;

  private final Source source;
  private final AudioInput input;
  private final FileContext context;
  private final Delivery delivery;
  private final AudioFormat inputFormat;
  private final @Nullable ChannelMix mix;
  private AudioFormat format;
  private @Nullable RateConversion conversion;
  private boolean reportsSpeakers;
  private boolean usesSpeakers;
  private Path spoolFolder = Cleanup.temporaryFolder();
  private boolean used;
  private @Nullable FrameSpool piped;
  private final List<FrameSpool> spools = new CopyOnWriteArrayList<>();
  private double shareDone;

  /**
   * The audio is played with the channels that the settings ask for, and so far at its own rate.
   */
  public Playback(Source source, Delivery delivery, FileContext context) throws IOException {
    this.source = source;
    this.delivery = delivery;
    this.context = context;
    input = new AudioInput(source, context.warnings());
    ChannelLayout layout = delivery.find(Delivery.LAYOUT);
    AudioFormat stored = input.format();
    try {
      inputFormat =
          layout == null
              ? stored
              : stored.with(layout.applyTo(stored.speakers(), context.warnings()));
    } catch (IOException e) {
      input.close();
      throw e;
    }
    int channels = Objects.requireNonNullElse(delivery.find(Delivery.CHANNELS), stored.channels());
    mix = channels == stored.channels() ? null : new ChannelMix(inputFormat.speakers(), channels);
    format =
        mix == null
            ? inputFormat
            : inputFormat.with(Speakers.ofMask(Speakers.usualMask(channels), channels));
    usesSpeakers = mix != null || delivery.weighsChannels();
  }

  /** Reads the whole input and only measures it. */
  public Measures measure() throws IOException {
    Meters meters = delivery.meters(format(), true);
    reportsSpeakers = true;
    play(meters, null, NextPass.NONE);
    return meters.measures();
  }

  /** Says that a report, or the output itself, depends on which speaker each channel has. */
  void dependOnSpeakers(boolean report, boolean output) {
    reportsSpeakers |= report;
    usesSpeakers |= output;
  }

  /** Returns the loops that the edge setting makes seamless, in the frames that are played. */
  List<Loop> loops() throws IOException {
    List<Loop> loops =
        new ArrayList<>(
            switch (delivery.get(Delivery.EDGES)) {
              case LOOP -> List.of(Loop.forward(0, Long.MAX_VALUE));
              case AUTO -> input.reader().loops();
              default -> List.of();
            });
    loops.replaceAll(timebase()::move);
    return loops;
  }

  /** From here on it is played at that rate. A gapless track brings its conversion along. */
  void convertTo(int rate, @Nullable RateConversion gapless) throws IOException {
    int own = format.sampleRate();
    if (rate == own) {
      return;
    }
    if (gapless == null) {
      Margins margins = RateConversion.inputMargins(own, rate, new Margins(0, 0));
      List<Ends> loops = EdgePlan.endsOf(loops(), format.layout(), margins);
      if (!loops.isEmpty()) {
        play(new Series(loops), null, NextPass.REREAD);
      }
      conversion = RateConversion.around(loops, own, rate, margins, warnings());
    } else {
      conversion = gapless;
    }
    format = format.at(rate);
  }

  Timebase timebase() {
    return conversion == null
        ? Timebase.of(format.sampleRate(), format.sampleRate())
        : conversion.timebase();
  }

  /**
   * Sends the whole input through the processor, and returns the number of frames that come out. If
   * another pass follows, the audio of a pipe or of ffmpeg is put aside.
   */
  public long play(Processor processor, @Nullable FrameSink sink, NextPass next)
      throws IOException {
    return play(Series.of(), processor, sink, next);
  }

  /** The meters see the input before its channels or its rate are changed. */
  long play(Processor meters, Processor processor, @Nullable FrameSink sink, NextPass next)
      throws IOException {
    boolean last = next == NextPass.NONE;
    if (!used && next == NextPass.REREAD && (!source.isRepeatable() || input.isDecodedByFfmpeg())) {
      FrameSpool spool = new FrameSpool(inputFormat, spoolFolder);
      piped = spool;
      spools.add(spool);
      read(
          input,
          checks -> run(input.audio(), input.reader().expectedLength(), checks, spool, false));
    }
    if (piped != null) {
      FrameSource audio = piped.replay();
      return runConverted(audio, audio.length(), meters, processor, sink, last);
    }
    try (AudioInput again = used ? new AudioInput(source, new Warnings()) : null) {
      AudioInput from = again == null ? input : again;
      return read(
          from,
          checks ->
              runConverted(
                  from.audio(),
                  from.reader().expectedLength(),
                  Series.of(checks, meters),
                  processor,
                  sink,
                  last));
    }
  }

  private interface Pass {
    long run(Processor checks) throws IOException;
  }

  /** Runs a pass that reads the input itself, and warns of what is wrong with its samples. */
  private long read(AudioInput from, Pass pass) throws IOException {
    boolean first = !used;
    used = true;
    Sanitiser sanitiser = new Sanitiser();
    Speakers speakers = inputFormat.speakers();
    int lfe =
        (usesSpeakers || reportsSpeakers) && speakers.basis() == Speakers.Basis.UNKNOWN
            ? speakers.orUsual().bits().indexOf(Speakers.LFE)
            : -1;
    FullRangeMeter guessed = lfe < 0 ? null : new FullRangeMeter(lfe, inputFormat.sampleRate());
    CancellationMeter mixing =
        mix == null || !first || inputFormat.channels() == 1 ? null : mix.meter();
    long frames =
        pass.run(
            Series.of(
                inputFormat.encoding().isFloat()
                    ? sanitiser
                    : new BitstreamDetector(inputFormat.channels()),
                guessed == null ? Series.of() : guessed,
                mixing == null ? Series.of() : mixing));
    from.finish();
    if (sanitiser.replaced() > 0) {
      warnings().add(sanitiser.replaced() + " NaN or infinite samples were replaced by 0");
    }
    if (mixing != null && mixing.cancels()) {
      warnings().addLoss("its channels all but cancel in the mix; check whether one is inverted");
    }
    if (guessed != null && guessed.isFullRange()) {
      warnings()
          .add(
              "it names no speakers, so channel "
                  + (lfe + 1)
                  + " was taken for an LFE and left out, though it holds more than bass",
              Remedy.NAME_LAYOUT,
              usesSpeakers);
    }
    return frames;
  }

  private long runConverted(
      FrameSource audio,
      long expected,
      Processor inputSteps,
      Processor processor,
      @Nullable FrameSink sink,
      boolean last)
      throws IOException {
    if (mix == null && conversion == null) {
      return run(audio, expected, Series.of(inputSteps, processor), sink, last);
    }
    Processor resampling = conversion == null ? Series.of() : conversion.start(format.channels());
    return run(
        new ConvertedSource(audio, inputSteps, format, mix, resampling),
        timebase().length(expected),
        processor,
        sink,
        last);
  }

  /** Runs a pass over audio that was put aside. */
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

  /** The spool is closed with this, unless that is done sooner. */
  FrameSpool newSpool() {
    FrameSpool spool = new FrameSpool(format(), spoolFolder);
    spools.add(spool);
    return spool;
  }

  /** Returns the format in which the audio is played. */
  public AudioFormat format() {
    return format;
  }

  public AudioFormat inputFormat() {
    return inputFormat;
  }

  public AudioInput input() {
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
      for (FrameSpool spool : spools) {
        spool.close();
      }
    }
  }

  String name() {
    return source.name();
  }
}
