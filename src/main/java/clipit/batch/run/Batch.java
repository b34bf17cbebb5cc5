package clipit.batch.run;

import clipit.batch.find.FoundInput;
import clipit.batch.run.Outcome.Status;
import clipit.block.Threads;
import clipit.io.file.IoErrors;
import clipit.io.file.NoAudioException;
import clipit.io.file.WriteException;
import clipit.notice.Notice;
import clipit.notice.Warnings;
import clipit.render.play.FileContext;
import clipit.render.play.ThreadBudget;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Works through a list of files on a fixed number of threads. Each gets exactly one outcome, and
 * one that fails stops no other.
 */
public final class Batch<T> {
  /** Hears of a batch as it runs, on any of its threads. Files are numbered as in the list. */
  public interface Listener<T> {
    default void progressed(int file, double share) {}

    default void finished(int file, Outcome<T> outcome) {}
  }

  /** What is done with each file. */
  public interface Work<T> {
    FoundInput input(int file);

    /** Empty if the file is only measured. */
    default String output(int file) {
      return "";
    }

    /** Whether a file that would be left out with a warning fails instead. */
    default boolean isStrict() {
      return false;
    }

    /** Does all that needs the processor. */
    LastStep<T> start(int file, FileContext context) throws IOException;
  }

  /** What is left to do, which may wait for the disk. */
  public interface LastStep<T> extends Closeable {
    T finish() throws IOException;

    /** Discards whatever {@link #finish} has not completed. */
    @Override
    default void close() throws IOException {}
  }

  /** Work that only reads. */
  public interface Survey<T> {
    T of(int file, FileContext context) throws IOException;
  }

  /** A survey as the work of a batch. */
  public record Reading<T>(List<FoundInput> inputs, boolean isStrict, Survey<T> survey)
      implements Work<T> {
    @Override
    public FoundInput input(int file) {
      return inputs.get(file);
    }

    @Override
    public LastStep<T> start(int file, FileContext context) throws IOException {
      T result = survey.of(file, context);
      if (isStrict) {
        context.warnings().refuseAny();
      }
      return () -> result;
    }
  }

  private final Work<T> work;
  private final Listener<T> listener;
  private final ThreadBudget budget;
  private final FileWorkers workers = new FileWorkers(Threads::daemon);
  private final AtomicReferenceArray<Outcome<T>> outcomes;

  private Batch(int files, Work<T> work, Listener<T> listener, int spareThreads) {
    this.work = work;
    this.listener = listener;
    budget = new ThreadBudget(spareThreads);
    outcomes = new AtomicReferenceArray<>(files);
  }

  public static <T> List<Outcome<T>> run(int files, Work<T> work, int threads, Listener<T> listener)
      throws InterruptedIOException {
    int leaders = Math.max(1, Math.min(threads, files));
    Batch<T> batch = new Batch<>(files, work, listener, threads - leaders);
    batch.workers.run(files, leaders, batch::start, batch.budget::addSpare);
    List<Outcome<T>> all = new ArrayList<>();
    for (int file = 0; file < files; file++) {
      if (batch.outcomes.get(file) == null) {
        IOException death = new IOException("its thread died; try again");
        batch.record(file, batch.failed(file, death, new Warnings()));
      }
      all.add(batch.outcomes.get(file));
    }
    return all;
  }

  /** Runs a batch without a listener, to prepare another. */
  public static <T> List<Outcome<T>> survey(List<FoundInput> inputs, int threads, Survey<T> survey)
      throws InterruptedIOException {
    return run(inputs.size(), new Reading<>(inputs, false, survey), threads, new Listener<>() {});
  }

  private Runnable start(int file) {
    Warnings warnings = new Warnings();
    try {
      FoundInput input = work.input(file);
      if (input.problem() != null) {
        throw input.optional()
            ? new SkipException(input.problem(), Status.LEFT_OUT)
            : new IOException(input.problem());
      }
      LastStep<T> lastStep =
          work.start(
              file, new FileContext(budget, warnings, share -> listener.progressed(file, share)));
      return () -> record(file, finish(file, lastStep, warnings));
    } catch (IOException | RuntimeException | Error e) {
      return () -> record(file, failed(file, e, warnings));
    }
  }

  private Outcome<T> finish(int file, LastStep<T> lastStep, Warnings warnings) {
    try (lastStep) {
      if (workers.isCancelled()) {
        throw new InterruptedIOException("interrupted");
      }
      T result = lastStep.finish();
      String input = work.input(file).source().name();
      return new Outcome<>(input, work.output(file), Status.OK, null, warnings.all(), result);
    } catch (IOException | RuntimeException | Error e) {
      return failed(file, e, warnings);
    }
  }

  private Outcome<T> failed(int file, Throwable error, Warnings warnings) {
    FoundInput input = work.input(file);
    Notice cause = IoErrors.notice(error);
    Status status = IoErrors.isClosedPipe(error) ? Status.PIPE_CLOSED : Status.FAILED;
    if (error instanceof SkipException skip) {
      status = skip.status;
    } else if (error instanceof NoAudioException && outcomes.length() > 1) {
      status = Status.LEFT_OUT;
    } else if (input.optional()
        && error instanceof IOException
        && !(error instanceof WriteException)) {
      status = Status.LEFT_OUT;
    }
    if (status == Status.LEFT_OUT && work.isStrict()) {
      status = Status.FAILED;
    }
    return new Outcome<>(
        input.source().name(), work.output(file), status, cause, warnings.all(), null);
  }

  /** The outcome stands even if it cannot be told. */
  private void record(int file, Outcome<T> outcome) {
    outcomes.set(file, outcome);
    try {
      listener.finished(file, outcome);
    } catch (RuntimeException | Error e) {
      List<Notice> warnings = new ArrayList<>(outcome.warnings());
      warnings.add(IoErrors.notice(e));
      outcomes.set(file, outcome.with(warnings, outcome.result()));
    }
  }
}
