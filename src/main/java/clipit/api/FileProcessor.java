package clipit.api;

import clipit.batch.Batch;
import clipit.batch.FoundInput;
import clipit.batch.Job;
import clipit.batch.JobSettings;
import clipit.batch.Naming;
import clipit.batch.Outcome;
import clipit.batch.OutputPolicy;
import clipit.batch.Planner;
import clipit.batch.RenderBatch;
import clipit.batch.Shard;
import clipit.edge.Edges;
import clipit.io.Target;
import clipit.io.file.Source;
import clipit.io.sample.Encoding;
import clipit.level.LevelGoals;
import clipit.level.LoudnessGoal;
import clipit.level.PeakGoal;
import clipit.level.Reference;
import clipit.render.Ceiling;
import clipit.render.Company;
import clipit.render.Playback;
import clipit.render.Render;
import clipit.render.RenderOptions;
import clipit.render.RenderResult;
import clipit.render.Surroundings;
import clipit.render.UncommittedOutput;
import clipit.stage.Dither;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Processes files exactly as the command line does, to the same bytes. Each setting takes the text
 * of the flag of the same name, and throws {@link IllegalArgumentException} for a wrong one.
 *
 * <p>Once set up, one instance may process files on several threads.
 */
public final class FileProcessor {
  private final Chain chain;
  private @Nullable Encoding encoding;
  private Dither dither = Dither.AUTO;
  private Ceiling ceiling = Ceiling.AUTO;
  private @Nullable LoudnessGoal loudness;
  private @Nullable Reference relative;
  private @Nullable PeakGoal normalize;
  private Edges edges = Edges.AUTO;
  private boolean push;
  private boolean album;
  private boolean delta;
  private boolean strict;
  private int threads = Runtime.getRuntime().availableProcessors();
  private boolean replace;
  private boolean measure;

  /** Starts with the defaults of the command line. */
  public FileProcessor(Chain chain) {
    this.chain = chain;
  }

  /**
   * The output encoding: {@code 8}, {@code 16}, {@code 24}, {@code 32}, {@code 32f} or {@code 64f}.
   */
  public FileProcessor bits(String bits) {
    encoding = RenderOptions.parseEncoding("bits", bits);
    return this;
  }

  /** {@code auto}, {@code tpdf}, {@code shaped} or {@code off}. */
  public FileProcessor dither(String kind) {
    dither = RenderOptions.parseDither("dither", kind);
    return this;
  }

  /** A level such as {@code -0.3} or {@code -1dBTP}, or {@code off}. */
  public FileProcessor ceiling(String level) {
    ceiling = Ceiling.parse("ceiling", level);
    return this;
  }

  /** A loudness such as {@code -14}, or {@code match}. */
  public FileProcessor loudness(String lufs) {
    loudness = LoudnessGoal.parse("loudness", lufs);
    return this;
  }

  /** Whether the gain for {@link #loudness} goes before the chain. */
  public FileProcessor push(boolean wanted) {
    push = wanted;
    return this;
  }

  /** A peak level such as {@code -1} or {@code -1dBTP}. */
  public FileProcessor normalize(String level) {
    normalize = PeakGoal.parse("normalize", level);
    return this;
  }

  /** {@code peak}, a percentile such as {@code 99%}, or a loudness such as {@code -18LUFS}. */
  public FileProcessor relative(String reference) {
    relative = Reference.parse("relative", reference);
    return this;
  }

  /** Whether {@link #processAll} measures its inputs as one programme, and gives them one gain. */
  public FileProcessor album(boolean wanted) {
    album = wanted;
    return this;
  }

  /** {@code auto}, {@code loop}, {@code silence} or, for {@link #processAll}, {@code gapless}. */
  public FileProcessor edges(String what) {
    edges = Edges.parse("edges", what);
    return this;
  }

  /** Whether what the chain and the ceiling take away is written instead of what they leave. */
  public FileProcessor delta(boolean wanted) {
    delta = wanted;
    return this;
  }

  /** Whether a warning fails its file. */
  public FileProcessor strict(boolean wanted) {
    strict = wanted;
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
    RenderOptions options = options();
    Surroundings surroundings = Surroundings.alone(threads);
    try (Playback playback = new Playback(Source.of(input), surroundings);
        UncommittedOutput written = Render.run(playback, target, options, Company.NONE)) {
      return new FileResult(written.commit(), surroundings.warnings().all());
    }
  }

  /**
   * Processes files side by side, each into the folder under its own name, and returns their
   * results in the same order. No input is ever replaced.
   *
   * @throws IOException for the first file that failed, when the others have been done
   */
  public List<FileResult> processAll(List<Path> inputs, Path folder) throws IOException {
    List<FoundInput> found = new ArrayList<>();
    for (Path input : inputs) {
      found.add(
          FoundInput.of(Source.of(input), Objects.requireNonNullElse(input.getFileName(), input)));
    }
    List<Job> jobs = Planner.into(found, folder, replace, Naming.SAME);
    if (jobs.size() < inputs.size()) {
      throw new IllegalArgumentException("a file is among the inputs twice");
    }
    List<Outcome<RenderResult>> outcomes;
    JobSettings settings = new JobSettings(options(), null, 0);
    try (RenderBatch batch =
        new RenderBatch(jobs, Shard.WHOLE, settings, OutputPolicy.PLAIN, threads)) {
      outcomes = batch.run(new Batch.Listener<>() {});
    }
    List<FileResult> results = new ArrayList<>();
    for (Outcome<RenderResult> outcome : outcomes) {
      RenderResult result = outcome.result();
      if (result == null) {
        throw new IOException(outcome.input() + ": " + outcome.error());
      }
      results.add(new FileResult(result, outcome.warnings()));
    }
    return results;
  }

  private RenderOptions options() {
    return new RenderOptions(
            chain.prepared,
            encoding,
            dither,
            ceiling,
            new LevelGoals(relative, loudness, push, normalize),
            album,
            edges,
            delta,
            strict,
            measure ? RenderOptions.Detail.MEASURES : RenderOptions.Detail.SUMMARY)
        .checked("");
  }
}
