package clipit.batch;

import clipit.batch.find.FoundInput;
import clipit.batch.plan.Job;
import clipit.batch.plan.Shard;
import clipit.batch.run.Batch;
import clipit.batch.run.Outcome;
import clipit.batch.run.SkipException;
import clipit.batch.update.UpdateRecords;
import clipit.edge.Edges;
import clipit.io.Target;
import clipit.io.file.Source;
import clipit.level.Gains;
import clipit.notice.Notice;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.render.Delivery;
import clipit.render.FileContext;
import clipit.render.Playback;
import clipit.render.Render;
import clipit.render.RenderOptions;
import clipit.render.RenderResult;
import clipit.render.UncommittedOutput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Processing as the work of a batch, with what its files need to know of each other. */
public final class RenderBatch implements Batch.Work<RenderResult>, Closeable {
  private final List<Job> all;
  private final List<Job> jobs = new ArrayList<>();
  private final JobSettings settings;
  private final OutputPolicy policy;
  private final int threads;
  private final boolean album;
  private final @Nullable Neighbours neighbours;
  private final @Nullable Freshness freshness;
  private final List<Closeable> keptPipes = new ArrayList<>();
  private final Warnings albumWarnings = new Warnings();
  private Map<Path, Throwable> unmeasured = Map.of();
  private @Nullable Gains albumGains;
  private @Nullable JointReplacement joint;

  /** What is done with a job. */
  public enum Action {
    WRITE,
    /** Its output is up to date. */
    KEEP,
    /** Its output exists, and is left alone. */
    SKIP,
    /** Its output exists, and may not be replaced. */
    FAIL
  }

  /** Only the shard's jobs are done, but an album or a gapless stream is made of them all. */
  public RenderBatch(
      List<Job> all, Shard shard, JobSettings settings, OutputPolicy policy, int threads)
      throws IOException {
    this.all = all;
    this.settings = settings;
    this.policy = policy;
    this.threads = threads;
    for (Job job : all) {
      settings.check(job);
      if (shard.holds(job.name())) {
        jobs.add(job);
      }
    }
    Delivery delivery = settings.shared().delivery();
    delivery.checkFor(all.stream().map(Job::target).toList());
    album = all.size() > 1 && delivery.has(Delivery.ALBUM);
    neighbours =
        all.size() > 1 && delivery.get(Delivery.EDGES) == Edges.GAPLESS
            ? new Neighbours(all, delivery)
            : null;
    String version = policy.updateVersion();
    freshness = version == null ? null : new Freshness(version, settings, neighbours);
    if (freshness != null && album) {
      freshness.joinAsAlbum(all, threads);
    }
  }

  public List<Job> jobs() {
    return jobs;
  }

  /** Decides on a job whose input has no known problem. */
  public Action action(Job job) {
    if (freshness != null && freshness.isFresh(job)) {
      return Action.KEEP;
    }
    if (!job.isBlocked() || (freshness != null && job.hasRecord())) {
      return Action.WRITE;
    }
    return policy.skipExisting() ? Action.SKIP : Action.FAIL;
  }

  public List<Outcome<RenderResult>> run(Batch.Listener<RenderResult> listener) throws IOException {
    for (Job job : jobs) {
      job.target().checkEncoder();
    }
    if (album || neighbours != null || hasVariants()) {
      keepPipes();
    }

    if (album && writesAny()) {
      measureAlbum(listener);
    }
    boolean together = (album || neighbours != null) && all.stream().anyMatch(Job::replacesInput);
    return together ? replaceTogether(listener) : Batch.run(jobs.size(), this, threads, listener);
  }

  /** The listener learns of the outcomes only when they are certain. */
  private List<Outcome<RenderResult>> replaceTogether(Batch.Listener<RenderResult> listener)
      throws IOException {
    try (JointReplacement replacement = new JointReplacement()) {
      joint = replacement;
      List<Outcome<RenderResult>> outcomes =
          replacement.complete(
              Batch.run(
                  jobs.size(),
                  this,
                  threads,
                  new Batch.Listener<>() {
                    @Override
                    public void progressed(int file, double share) {
                      listener.progressed(file, share);
                    }
                  }));
      for (int file = 0; file < outcomes.size(); file++) {
        listener.finished(file, outcomes.get(file));
      }
      return outcomes;
    }
  }

  private void measureAlbum(Batch.Listener<RenderResult> listener) throws IOException {
    Map<Path, Integer> numbers = new HashMap<>();
    for (int file = 0; file < jobs.size(); file++) {
      numbers.put(jobs.get(file).name(), file);
    }
    Album programme =
        new Album(
            all,
            settings,
            neighbours,
            threads,
            (job, share) -> {
              Integer file = numbers.get(job.name());
              if (file != null) {
                listener.progressed(file, share);
              }
            });
    albumGains = settings.shared().delivery().levels().decide(programme, albumWarnings);
    unmeasured = programme.failures();
  }

  private boolean hasVariants() {
    for (Job job : all) {
      if (job.variant() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Puts piped inputs aside, as they will be read more than once. */
  private void keepPipes() throws IOException {
    for (Job job : all) {
      Source source = job.input().source();
      Path path = source.path();
      if (job.input().problem() == null
          && !source.isRepeatable()
          && (path == null || Target.isSpecial(path))) {
        keptPipes.add(source.keep());
      }
    }
  }

  private boolean writesAny() throws IOException {
    return Batch.survey(Job.inputs(jobs), threads, (file, context) -> action(jobs.get(file)))
        .stream()
        .anyMatch(outcome -> outcome.result() == Action.WRITE || outcome.error() != null);
  }

  @Override
  public FoundInput input(int file) {
    return jobs.get(file).input();
  }

  @Override
  public String output(int file) {
    return jobs.get(file).target().name();
  }

  @Override
  public boolean isStrict() {
    return settings.shared().delivery().has(Delivery.STRICT);
  }

  @Override
  public Batch.LastStep<RenderResult> start(int file, FileContext context) throws IOException {
    Job job = jobs.get(file);
    FileTime time = policy.keepTimes() ? job.inputTime() : null;
    return switch (action(job)) {
      case WRITE -> write(file, time, context);
      case KEEP -> {
        job.setOutputTime(time);
        throw SkipException.upToDate();
      }
      case SKIP -> throw SkipException.needless("it exists");
      case FAIL ->
          throw new RefusedException(
              job.target().name() + " exists",
              freshness != null
                  ? Remedy.ADOPT
                  : job.makesFolders() ? Remedy.REPLACE_OR_SKIP : Remedy.REPLACE_OR_BATCH);
    };
  }

  private Batch.LastStep<RenderResult> write(int file, @Nullable FileTime time, FileContext context)
      throws IOException {
    Job job = jobs.get(file);
    RenderOptions options = settings.options(job);
    Throwable failure = unmeasured.isEmpty() ? null : unmeasured.get(job.target().path());
    if (failure != null) {
      throw failure instanceof IOException io ? io : new IOException(failure.getMessage(), failure);
    }
    String state = job.replacesInput() ? job.inputState() : null;
    try (Playback playback = new Playback(job.input().source(), options.delivery(), context)) {
      job.makeFolders();
      for (Notice warning : albumWarnings.all()) {
        context.warnings().add("the album: " + warning.text(), warning.remedy());
      }
      Neighbours.Found found = Neighbours.of(neighbours, job, options, playback, context);
      Target target =
          freshness != null && job.hasRecord() ? job.target().replacing() : job.target();
      UncommittedOutput output =
          Render.run(playback, target, options, found.context().with(albumGains));
      return new Commit(file, output, time, found, state);
    }
  }

  /** Gives a written file its name and its record. */
  private final class Commit implements Batch.LastStep<RenderResult> {
    private final int file;
    private final UncommittedOutput written;
    private final @Nullable FileTime time;
    private final Neighbours.Found found;
    private final @Nullable String inputState;
    private boolean handedOver;

    Commit(
        int file,
        UncommittedOutput written,
        @Nullable FileTime time,
        Neighbours.Found found,
        @Nullable String inputState) {
      this.inputState = inputState;
      this.file = file;
      this.written = written;
      this.time = time;
      this.found = found;
    }

    @Override
    public RenderResult finish() throws IOException {
      Job job = jobs.get(file);
      written.output().seal(time);
      if (inputState != null && !inputState.equals(job.inputState())) {
        throw new IOException(
            "left as it is, since it changed while it was being processed; try again");
      }
      if (joint != null) {
        joint.add(file, written.output().file());
        handedOver = true;
        return written.result();
      }
      if (freshness != null) {
        UpdateRecords.claim(job.recordFile());
      }
      RenderResult result = written.commit();
      // An output that was made without one of its album or its neighbours is redone next time.
      if (freshness != null && unmeasured.isEmpty() && found.complete()) {
        freshness.record(job, found.before(), found.after());
      }
      return result;
    }

    @Override
    public void close() throws IOException {
      if (!handedOver) {
        written.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (neighbours) {
      for (Closeable pipe : keptPipes) {
        pipe.close();
      }
    }
  }
}
