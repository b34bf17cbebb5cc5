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
import java.util.function.Supplier;

/** Works through a list of files on a fixed number of threads. One that fails stops no other. */
public final class Batch<T> {
  /** Hears of a batch as it runs, on any of its threads. Files are numbered as in the list. */
  public interface Listener<T> {
    void progressed(int file, double share);

    void finished(int file, Outcome<T> outcome);
  }

  private interface Work<T> {
    LastStep<T> on(Reading reading) throws IOException;
  }

  private interface LastStep<T> {
    T take() throws IOException;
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
          return job.isBlocked()
              ? () -> blocked(job, skipExisting)
              : batch.attempt(
                  file, job.input(), job.target().name(), reading -> render(job, reading, options));
        });
  }

  public static List<Outcome<Measures>> analyze(
      List<FoundInput> inputs, int threads, Listener<Measures> listener) {
    Batch<Measures> batch = new Batch<>(inputs.size(), threads, listener);
    return batch.run(file -> batch.attempt(file, inputs.get(file), "", Batch::measure));
  }

  private static Outcome<Rendering> blocked(Job job, boolean skip) {
    String output = job.target().name();
    String error = skip ? null : output + " exists; use --force to replace it, or --skip-existing";
    return new Outcome<>(
        job.input().source().name(),
        output,
        skip ? Status.SKIPPED : Status.FAILED,
        error,
        List.of(),
        null);
  }

  private static LastStep<Rendering> render(Job job, Reading reading, RenderOptions options)
      throws IOException {
    Path output = job.target().path();
    if (job.makesFolders() && output != null) {
      try {
        AtomicFile.createFoldersFor(output);
      } catch (IOException e) {
        throw IoErrors.writing(job.target().name(), e);
      }
    }
    return Render.run(reading, job.target(), options)::commit;
  }

  private static LastStep<Measures> measure(Reading reading) throws IOException {
    Measures measures = reading.measure();
    return () -> measures;
  }

  private List<Outcome<T>> run(IntFunction<Supplier<Outcome<T>>> task) {
    IntFunction<Supplier<Outcome<T>>> told =
        file -> {
          Supplier<Outcome<T>> lastStep = task.apply(file);
          return () -> {
            Outcome<T> outcome = lastStep.get();
            listener.finished(file, outcome);
            return outcome;
          };
        };
    return new Leaders<>(files, leaders, told).run(crew::addSpareThread);
  }

  private Supplier<Outcome<T>> attempt(int file, FoundInput input, String output, Work<T> work) {
    List<String> warnings = new ArrayList<>();
    LastStep<T> lastStep = start(file, input, warnings, work);
    return () -> {
      String name = input.source().name();
      try {
        return new Outcome<>(name, output, Status.OK, null, warnings, lastStep.take());
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        Status status = IoErrors.isClosedPipe(e) ? Status.PIPE_CLOSED : Status.FAILED;
        return new Outcome<>(name, output, status, describe(e), warnings, null);
      }
    };
  }

  /** A failure here is passed on to the last step, where all are handled alike. */
  private LastStep<T> start(int file, FoundInput input, List<String> warnings, Work<T> work) {
    if (input.problem() != null) {
      return () -> {
        throw new IOException(input.problem());
      };
    }
    try (Reading reading =
        new Reading(input.source(), crew, warnings, share -> listener.progressed(file, share))) {
      return work.on(reading);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return () -> {
        throw e;
      };
    }
  }

  /** One line for any failure. */
  public static String describe(Throwable error) {
    if (error instanceof IOException io) {
      return IoErrors.describe(io);
    }
    if (error instanceof SettingException) {
      return String.valueOf(error.getMessage());
    }
    return error instanceof OutOfMemoryError
        ? "out of memory; use fewer --jobs"
        : "internal error (" + error + "); please report it";
  }
}
