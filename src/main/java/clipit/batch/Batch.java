package clipit.batch;

import clipit.batch.Outcome.Status;
import clipit.io.AtomicFile;
import clipit.io.IoErrors;
import clipit.key.SettingException;
import clipit.meter.Measures;
import clipit.render.Crew;
import clipit.render.Reading;
import clipit.render.Render;
import clipit.render.RenderOptions;
import clipit.render.Rendering;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Works through a list of files on a fixed number of threads. One that fails stops no other. */
public final class Batch<T> {
  /** Hears of a batch as it runs, on any of its threads. Files are numbered as in the list. */
  public interface Listener<T> {
    void progressed(int file, double share);

    void finished(int file, Outcome<T> outcome);
  }

  private interface Work<T> {
    T on(Reading reading) throws IOException;
  }

  private final int files;
  private final int leaders;
  private final Crew crew;
  private final Listener<T> listener;

  private Batch(int files, int threads, Listener<T> listener) {
    this.files = files;
    this.listener = listener;
    leaders = Math.max(1, Math.min(threads, files));
    crew = new Crew(threads - leaders);
  }

  public static List<Outcome<Rendering>> render(
      List<Job> jobs,
      RenderOptions options,
      boolean skipExisting,
      int threads,
      Listener<Rendering> listener) {
    Batch<Rendering> batch = new Batch<>(jobs.size(), threads, listener);
    return batch.run(
        file -> {
          Job job = jobs.get(file);
          String output = job.target().name();
          if (job.isBlocked()) {
            String error =
                skipExisting
                    ? null
                    : output + " exists; use --force to replace it, or --skip-existing";
            return new Outcome<>(
                job.input().source().name(),
                output,
                skipExisting ? Status.SKIPPED : Status.FAILED,
                error,
                List.of(),
                null);
          }
          return batch.attempt(file, job.input(), output, reading -> render(job, reading, options));
        });
  }

  public static List<Outcome<Measures>> analyze(
      List<FoundInput> inputs, int threads, Listener<Measures> listener) {
    Batch<Measures> batch = new Batch<>(inputs.size(), threads, listener);
    return batch.run(file -> batch.attempt(file, inputs.get(file), "", Reading::measure));
  }

  private static Rendering render(Job job, Reading reading, RenderOptions options)
      throws IOException {
    Path output = job.target().path();
    if (job.makesFolders() && output != null) {
      try {
        AtomicFile.createFoldersFor(output);
      } catch (IOException e) {
        throw IoErrors.writing(job.target().name(), e);
      }
    }
    return Render.run(reading, job.target(), options);
  }

  private List<Outcome<T>> run(IntFunction<Outcome<T>> task) {
    return Leaders.map(
        files,
        leaders,
        file -> {
          Outcome<T> outcome = task.apply(file);
          listener.finished(file, outcome);
          return outcome;
        },
        crew::addSpareThread);
  }

  private Outcome<T> attempt(int file, FoundInput input, String output, Work<T> work) {
    String name = input.source().name();
    List<String> warnings = new ArrayList<>();
    if (input.problem() != null) {
      return new Outcome<>(name, output, Status.FAILED, input.problem(), warnings, null);
    }
    try (Reading reading =
        new Reading(input.source(), crew, warnings, share -> listener.progressed(file, share))) {
      return new Outcome<>(name, output, Status.OK, null, warnings, work.on(reading));
    } catch (IOException e) {
      Status status = IoErrors.isClosedPipe(e) ? Status.PIPE_CLOSED : Status.FAILED;
      return new Outcome<>(name, output, status, IoErrors.describe(e), warnings, null);
    } catch (RuntimeException | OutOfMemoryError e) {
      return new Outcome<>(name, output, Status.FAILED, describe(e), warnings, null);
    }
  }

  /** One line for a failure that is not about I/O. */
  public static String describe(Throwable error) {
    if (error instanceof SettingException) {
      return String.valueOf(error.getMessage());
    }
    return error instanceof OutOfMemoryError
        ? "out of memory; use fewer --jobs"
        : "internal error (" + error + "); please report it";
  }
}
