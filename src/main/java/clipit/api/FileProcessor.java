package clipit.api;

import clipit.batch.JobSettings;
import clipit.batch.OutputPolicy;
import clipit.batch.RenderBatch;
import clipit.batch.find.FoundInput;
import clipit.batch.plan.Job;
import clipit.batch.plan.Naming;
import clipit.batch.plan.Planner;
import clipit.batch.plan.Shard;
import clipit.batch.run.Batch;
import clipit.batch.run.Outcome;
import clipit.io.Target;
import clipit.io.file.Source;
import clipit.key.Setting;
import clipit.render.Render;
import clipit.render.RenderResult;
import clipit.render.UncommittedOutput;
import clipit.render.path.BatchContext;
import clipit.render.path.SignalPath;
import clipit.render.play.FileContext;
import clipit.render.play.Playback;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryRules;
import clipit.render.settings.RenderOptions;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Processes files exactly as the command line does, to the same bytes. Each setting takes the text
 * of the flag of the same name, and throws {@link IllegalArgumentException} for a wrong one.
 *
 * <p>Once set up, one instance may process files on several threads.
 */
public final class FileProcessor {
  private final Chain chain;
  private Delivery delivery = Delivery.DEFAULTS;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable String format;
  private boolean replace;
  private boolean measure;

  /** Starts with the defaults of the command line. */
  public FileProcessor(Chain chain) {
    this.chain = chain;
  }

  /**
   * {@code streaming}, {@code podcast}, {@code broadcast} or {@code acx}. Any other setting wins
   * over the target's. The command line's default chain for one is {@code Chain.preset("master")}.
   */
  public FileProcessor target(String name) {
    return parse(Delivery.TARGET, name);
  }

  /**
   * The output encoding: {@code 8}, {@code 16}, {@code 24}, {@code 32}, {@code 32f} or {@code 64f}.
   */
  public FileProcessor bits(String bits) {
    return parse(Delivery.BITS, bits);
  }

  /** {@code auto}, {@code tpdf}, {@code shaped} or {@code off}. */
  public FileProcessor dither(String kind) {
    return parse(Delivery.DITHER, kind);
  }

  /** A level such as {@code -0.3} or {@code -1dBTP}, or {@code off}. */
  public FileProcessor ceiling(String level) {
    return parse(Delivery.CEILING, level);
  }

  /** The most that {@link #loudness} or {@link #normalize} may raise a file by, in dB. */
  public FileProcessor maxGain(String decibels) {
    return parse(Delivery.MAX_GAIN, decibels);
  }

  /** The most that the chain and the ceiling may take from a peak to reach a level, in dB. */
  public FileProcessor maxReduction(String decibels) {
    return parse(Delivery.MAX_REDUCTION, decibels);
  }

  /** Drives the chain until it adds this much, such as {@code 3%} or {@code -30dB}. */
  public FileProcessor distortion(String amount) {
    return parse(Delivery.DISTORTION, amount);
  }

  /** The share of the whole chain in a blend with its input, such as {@code 30%}. */
  public FileProcessor wet(String share) {
    return parse(Delivery.WET, share);
  }

  /** Whether mono is measured as it plays on two speakers. */
  public FileProcessor dualMono(boolean wanted) {
    return set(Delivery.DUAL_MONO, wanted);
  }

  /** As {@link #album}, for the inputs of each folder. */
  public FileProcessor albumPerFolder(boolean wanted) {
    return set(Delivery.ALBUM_PER_FOLDER, wanted);
  }

  /**
   * A loudness such as {@code -14} or {@code -20dBRMS}, or {@code match}. With a chain that has the
   * perceptual stage, {@code max} is as loud as that is unlikely to be heard.
   */
  public FileProcessor loudness(String lufs) {
    return parse(Delivery.LOUDNESS, lufs);
  }

  /** Whether the gain for {@link #loudness} goes before the chain. */
  public FileProcessor push(boolean wanted) {
    return set(Delivery.PUSH, wanted);
  }

  /** A peak level such as {@code -1} or {@code -1dBTP}. */
  public FileProcessor normalize(String level) {
    return parse(Delivery.NORMALIZE, level);
  }

  /** {@code peak}, a percentile such as {@code 99%}, or a loudness such as {@code -18LUFS}. */
  public FileProcessor relative(String reference) {
    return parse(Delivery.RELATIVE, reference);
  }

  /** Whether {@link #processAll} measures its inputs as one programme, and gives them one gain. */
  public FileProcessor album(boolean wanted) {
    return set(Delivery.ALBUM, wanted);
  }

  /** {@code auto}, {@code loop}, {@code silence} or, for {@link #processAll}, {@code gapless}. */
  public FileProcessor edges(String what) {
    return parse(Delivery.EDGES, what);
  }

  /** Whether what the chain and the ceiling take away is written instead of what they leave. */
  public FileProcessor delta(boolean wanted) {
    return set(Delivery.DELTA, wanted);
  }

  /** What the channels are where a file does not say, such as {@code 5.1} or {@code tracks}. */
  public FileProcessor layout(String layout) {
    return parse(Delivery.LAYOUT, layout);
  }

  /** The rate to convert to before the chain, such as {@code 44100} or {@code 48k}. */
  public FileProcessor rate(String hertz) {
    return parse(Delivery.RATE, hertz);
  }

  /** The channels to mix to before the chain: 1 or 2. */
  public FileProcessor channels(int count) {
    return parse(Delivery.CHANNELS, Integer.toString(count));
  }

  /** The one channel to keep: {@code left} or {@code right}. */
  public FileProcessor channels(String side) {
    return parse(Delivery.CHANNELS, side);
  }

  /** Which audio track of the input is processed, from 1. */
  public FileProcessor track(int number) {
    return parse(Delivery.TRACK, Integer.toString(number));
  }

  /** Restores clipped peaks: {@code auto}, or all beyond a level such as {@code -1dB}. */
  public FileProcessor declip(String level) {
    return parse(Delivery.DECLIP, level);
  }

  /** The frequency under which rumble is taken out, such as {@code 80}. */
  public FileProcessor highpass(String hertz) {
    return parse(Delivery.HIGHPASS, hertz);
  }

  /** Cuts the quiet at both ends: {@code auto}, or a level such as {@code -50dB}. */
  public FileProcessor trim(String level) {
    return parse(Delivery.TRIM, level);
  }

  /** The quiet before the sound, such as {@code 1s}. What is lacking is made of room tone. */
  public FileProcessor head(String time) {
    return parse(Delivery.HEAD, time);
  }

  /** The same after the sound. */
  public FileProcessor tail(String time) {
    return parse(Delivery.TAIL, time);
  }

  /** Whether all voices are brought to one loudness. */
  public FileProcessor levelSpeech(boolean wanted) {
    return set(Delivery.LEVEL_SPEECH, wanted);
  }

  /** A time such as {@code 5ms}. */
  public FileProcessor fadeIn(String time) {
    return parse(Delivery.FADE_IN, time);
  }

  /** A time such as {@code 2s}. */
  public FileProcessor fadeOut(String time) {
    return parse(Delivery.FADE_OUT, time);
  }

  /** Whether the inputs of {@link #processAll} play together, and are measured as their sum. */
  public FileProcessor stems(boolean wanted) {
    return set(Delivery.STEMS, wanted);
  }

  /** The bit rate of a lossy output, such as {@code 192k}, or {@code same}. */
  public FileProcessor bitrate(String rate) {
    return parse(Delivery.BITRATE, rate);
  }

  /** The version of an MP3's tag: {@code 2.3} or {@code 2.4}. */
  public FileProcessor id3(String version) {
    return parse(Delivery.ID3, version);
  }

  /**
   * The format of the outputs of {@link #processAll}, such as {@code flac}, {@code mp3} or {@code
   * same}.
   */
  public FileProcessor format(String name) {
    format = Naming.FORMAT.parse(name);
    return this;
  }

  /** Whether a warning fails its file. */
  public FileProcessor strict(boolean wanted) {
    return set(Delivery.STRICT, wanted);
  }

  private <T> FileProcessor parse(Setting<T> setting, String text) {
    return set(setting, setting.parse(text));
  }

  private <T> FileProcessor set(Setting<T> setting, T value) {
    delivery = delivery.with(setting, value);
    return this;
  }

  /** How many threads work on a file, the calling one included. */
  public FileProcessor threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("there must be at least one thread, not " + count);
    }
    threads = count;
    return this;
  }

  /** Whether an existing output may be replaced, even if it is the input. */
  public FileProcessor replace(boolean allowed) {
    replace = allowed;
    return this;
  }

  /** Whether the result carries the levels before and after, which takes time. */
  public FileProcessor measure(boolean wanted) {
    measure = wanted;
    return this;
  }

  /**
   * Processes one file. The output appears whole or not at all.
   *
   * @throws FileAlreadyExistsException if the output exists and may not be replaced
   */
  public FileResult process(Path input, Path output) throws IOException {
    if (!replace && Files.isRegularFile(output)) {
      throw new FileAlreadyExistsException(output.toString());
    }
    Target target = Target.file(output, replace);
    RenderOptions options = options(List.of(target));
    target.checkEncoder();
    FileContext context = FileContext.alone(threads);
    Source source = Source.of(input);
    try (Playback playback =
            new Playback(source, options.delivery(), target.spoolFolder(), context);
        UncommittedOutput written =
            Render.run(
                playback, target, SignalPath.of(playback, target, options), BatchContext.NONE)) {
      source.checkUnchanged();
      return new FileResult(written.commit(), context.warnings().all());
    }
  }

  /**
   * Processes files side by side, each into the folder under its own name, and returns their
   * results in the same order. No input is ever replaced.
   *
   * @throws IOException for the first file that failed, when the others have been done
   */
  public List<FileResult> processAll(List<Path> inputs, Path folder) throws IOException {
    List<FileResult> results = new ArrayList<>();
    for (FileOutcome outcome : processEach(inputs, folder)) {
      results.add(outcome.result().orElseThrow(() -> outcome.failure().orElseThrow()));
    }
    return results;
  }

  /**
   * Works as {@link #processAll} does, but returns the outcome of every file, failed or not.
   *
   * @throws InterruptedIOException if the thread is interrupted; no file is completed afterwards
   */
  public List<FileOutcome> processEach(List<Path> inputs, Path folder) throws IOException {
    List<FoundInput> found = inputs.stream().map(FoundInput::of).toList();
    Naming naming =
        Naming.of("", format == null ? delivery.targetsFormat() : format, false, List.of());
    List<Job> jobs = Planner.into(found, folder, replace, naming);
    if (jobs.size() < inputs.size()) {
      throw new IllegalArgumentException("a file is among the inputs twice");
    }
    List<Outcome<RenderResult>> outcomes;
    JobSettings settings = new JobSettings(options(jobs.stream().map(Job::target).toList()));
    try (RenderBatch batch =
        new RenderBatch(jobs, Shard.WHOLE, settings, OutputPolicy.PLAIN, threads)) {
      outcomes = batch.run(new Batch.Listener<>() {});
    }
    return IntStream.range(0, jobs.size())
        .mapToObj(i -> new FileOutcome(jobs.get(i), outcomes.get(i)))
        .toList();
  }

  private RenderOptions options(List<Target> outputs) {
    return new RenderOptions(
        chain.prepared,
        DeliveryRules.fitted(delivery.forChain(chain.prepared.spec()), outputs),
        measure ? RenderOptions.Detail.MEASURES : RenderOptions.Detail.SUMMARY);
  }
}
