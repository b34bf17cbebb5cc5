package clipit.batch;

import clipit.batch.find.FoundInput;
import clipit.batch.plan.Job;
import clipit.batch.run.Batch;
import clipit.batch.run.Outcome;
import clipit.io.file.WriteException;
import clipit.key.SettingException;
import clipit.notice.Notice;
import clipit.render.Passes;
import clipit.render.group.Programme;
import clipit.render.path.BatchContext;
import clipit.render.path.SignalPath;
import clipit.render.play.FileContext;
import clipit.render.play.Playback;
import clipit.render.settings.Delivery;
import clipit.render.settings.RenderOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The jobs of a batch as one programme. Every pass is a batch of its own, which writes nothing. */
final class Album implements Programme {
  private static final double PASS = 0.25;

  /** This has why each file that was left out could not be measured, by its number. */
  final Map<Integer, Throwable> failures = new HashMap<>();

  private final List<Job> jobs;
  private final JobSettings settings;
  private final @Nullable Neighbours neighbours;
  private final int threads;
  private final ObjDoubleConsumer<Job> progress;

  private double shareDone;
  private BatchContext.@Nullable Whole whole;
  private final BatchContext.Restored restored;

  Album(
      List<Job> jobs,
      JobSettings settings,
      @Nullable Neighbours neighbours,
      BatchContext.Restored restored,
      int threads,
      ObjDoubleConsumer<Job> progress) {
    this.restored = restored;
    this.progress = progress;
    this.jobs = jobs;
    this.settings = settings;
    this.neighbours = neighbours;
    this.threads = threads;
  }

  /** From here on, the tracks are trimmed and faded as one. */
  void share(BatchContext.Whole ofAll) {
    whole = ofAll;
  }

  @Override
  public int size() {
    return jobs.size();
  }

  /**
   * A file that fails in the first pass is left out, and must not be written with the others' gain.
   * A failure in a later pass, or one that is not the file's own, would skew that gain, so it ends
   * the album. So does any failure of a stem, and stems take turns.
   */
  @Override
  public <T> List<T> each(Pass<T> pass) throws IOException {
    boolean stems = settings.shared().delivery().has(Delivery.STEMS);
    boolean first = shareDone == 0 && !stems;
    List<Outcome<T>> outcomes = new ArrayList<>();
    int together = stems ? 1 : jobs.size();
    for (int from = 0; from < jobs.size(); from += together) {
      int offset = from;
      List<FoundInput> inputs = Job.inputs(jobs.subList(from, from + together));
      outcomes.addAll(
          Batch.survey(inputs, threads, (file, context) -> measure(offset + file, pass, context)));
    }
    shareDone = shareAfterThisPass();
    List<T> results = new ArrayList<>();
    for (int file = 0; file < jobs.size(); file++) {
      Outcome<T> outcome = outcomes.get(file);
      Notice notice = outcome.cause();
      if (notice == null) {
        results.add(Objects.requireNonNull(outcome.result()));
      } else if (jobs.get(file).input().problem() == null && !failures.containsKey(file)) {
        Throwable cause = notice.cause();
        if (!first
            || cause instanceof WriteException
            || !(cause instanceof IOException || cause instanceof SettingException)) {
          String why = " could not be measured: " + outcome.input() + ": " + notice.text();
          throw new IOException((stems ? "the stems" : "its album") + why, cause);
        }
        failures.put(file, cause);
      }
    }
    return results;
  }

  /** The number of passes is not known, so each counts as a part of what is left. */
  private double shareAfterThisPass() {
    return shareDone + PASS * (1 - shareDone);
  }

  private <T> T measure(int file, Pass<T> pass, FileContext context) throws IOException {
    if (failures.containsKey(file)) {
      throw new IOException("it failed in an earlier pass");
    }
    Job job = jobs.get(file);
    RenderOptions options = settings.options(job).withoutDetail();
    try (Playback playback = open(job, options, context)) {
      SignalPath path = SignalPath.of(playback, job.target(), options);
      BatchContext joined = Neighbours.of(neighbours, job, path, playback, context).context();
      T measured =
          pass.measure(
              file, Passes.prepare(playback, path, joined.on(null, file, whole, restored)));
      progress.accept(job, shareAfterThisPass());
      return measured;
    }
  }

  static Playback open(Job job, RenderOptions options, FileContext context) throws IOException {
    return new Playback(
        job.input().source(), options.delivery(), job.target().spoolFolder(), context);
  }
}
