package clipit.api;

import clipit.io.Target;
import clipit.io.file.Source;
import clipit.io.sample.Encoding;
import clipit.render.Ceiling;
import clipit.render.LoudnessGoal;
import clipit.render.Reading;
import clipit.render.Render;
import clipit.render.RenderOptions;
import clipit.render.Surroundings;
import clipit.stage.Dither;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    RenderOptions options =
        new RenderOptions(
            chain.prepared,
            encoding,
            dither,
            ceiling,
            loudness,
            measure ? RenderOptions.Detail.MEASURES : RenderOptions.Detail.NONE);
    Surroundings surroundings = Surroundings.alone(threads);
    try (Reading reading = new Reading(Source.of(input), surroundings)) {
      return new FileResult(
          Render.run(reading, target, options).commit(), surroundings.warnings().all());
    }
  }
}
