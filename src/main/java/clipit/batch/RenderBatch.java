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
import clipit.meter.SeamMeter;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.render.BeforeAndAfter;
import clipit.render.RenderResult;
import clipit.render.UncommittedOutput;
import clipit.render.listen.ListeningExcerpts;
import clipit.render.play.FileContext;
import clipit.render.play.Playback;
import clipit.render.settings.Delivery;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Processing as the work of a batch: what is done with each job, and how its output gets its name.
 */
public final class RenderBatch implements Batch.Work<RenderResult>, Closeable {
  private final List<Job> all;
  private final List<Job> jobs = new ArrayList<>();
  private final JobSettings settings;
  private final OutputPolicy policy;
  private final int threads;
  private final List<JobGroup> groups = new ArrayList<>();
  private final IdentityHashMap<Job, JobGroup> groupOfJob = new IdentityHashMap<>();
  private final Map<Integer, KeptFigures> kept = new ConcurrentHashMap<>();
  private final Map<Integer, Path> formerInputs = new ConcurrentHashMap<>();
  private final List<Closeable> keptPipes = new ArrayList<>();
  private final DecodedSeams seams = new DecodedSeams();
  private @Nullable JointReplacement joint;
  private @Nullable ListeningExcerpts excerpts;

  /** The number of channels that is out of place in a book; 0 if none is. */
  private int misfit;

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
    Delivery delivery = settings.shared().delivery();
    Map<String, List<Job>> albums = new LinkedHashMap<>();
    for (Job job : all) {
      settings.check(job);
      if (shard.holds(job.name())) {
        jobs.add(job);
      }
      albums.computeIfAbsent(settings.album(job), name -> new ArrayList<>()).add(job);
    }

    for (List<Job> members : albums.values()) {
      JobGroup group = new JobGroup(members, settings, policy.updateVersion(), threads);
      groups.add(group);
      if (delivery.get(Delivery.EDGES) == Edges.GAPLESS) {
        seams.expect(members, job -> shard.holds(job.name()));
      }
      members.forEach(job -> groupOfJob.put(job, group));
    }
  }

  public List<Job> jobs() {
    return jobs;
  }

  /** The settings must ask for the audio to be kept. */
  public void offerAudioTo(ListeningExcerpts listener) {
    excerpts = listener;
    listener.expect(jobs.stream().map(job -> job.input().source().name()).toList());
  }

  /** Returns the other input whose output a job has replaced; null if there was none. */
  public @Nullable Path formerInput(int file) {
    return formerInputs.get(file);
  }

  private JobGroup group(Job job) {
    return Objects.requireNonNull(groupOfJob.get(job));
  }

  /** Decides on a job whose input has no known problem. */
  public Action action(Job job) {
    Freshness freshness = group(job).freshness;
    if (freshness != null && freshness.isFresh(job)) {
      return Action.KEEP;
    }
    if (!job.isBlocked() || (freshness != null && job.hasRecord())) {
      return Action.WRITE;
    }
    return policy.skipExisting() ? Action.SKIP : Action.FAIL;
  }

  /** An output that is up to date has the result that it was made with, if there are reports. */
  public List<Outcome<RenderResult>> run(Batch.Listener<RenderResult> listener) throws IOException {
    boolean joined = groups.stream().anyMatch(JobGroup::isJoined);
    boolean variants = all.stream().anyMatch(job -> job.variant() > 0);
    for (Job job : jobs) {
      job.target().checkEncoder();
    }
    Delivery delivery = settings.shared().delivery();
    boolean book = all.size() > 1 && delivery.isBook() && !delivery.has(Delivery.CHANNELS);
    if (joined || variants || book) {
      keepPipes();
    }
    misfit = book ? delivery.get(Delivery.TARGET).misfitAmong(channelsOfAll()) : 0;
    if (delivery.isAlbum()) {
      measureAlbums(listener);
    }
    if (joined && all.stream().anyMatch(Job::replacesInput)) {
      return replaceTogether(listener);
    }
    List<Outcome<RenderResult>> outcomes = Batch.run(jobs.size(), this, threads, listener);
    kept.forEach(
        (file, old) -> outcomes.set(file, outcomes.get(file).with(old.warnings(), old.result())));
    return outcomes;
  }

  /** Only the headers are read. A file that cannot be has no channels. */
  private List<Integer> channelsOfAll() throws IOException {
    Batch.Survey<Integer> channels =
        (file, context) -> {
          try (Playback playback = Album.open(all.get(file), settings.shared(), context)) {
            return playback.format().channels();
          }
        };
    List<Outcome<Integer>> found = Batch.survey(Job.inputs(all), threads, channels);
    return found.stream().map(file -> Objects.requireNonNullElse(file.result(), 0)).toList();
  }

  private JobGroup.Rendered render(Job job, FileContext context) throws IOException {
    JobGroup.Rendered rendered = group(job).render(job, misfit, context);
    BeforeAndAfter audio = rendered.output().audio();
    if (excerpts != null && audio != null) {
      excerpts.offer(job.input().source().name(), audio);
    }
    return rendered;
  }

  /** The listener learns of the outcomes only when they are certain. */
  private List<Outcome<RenderResult>> replaceTogether(Batch.Listener<RenderResult> listener)
      throws IOException {
    try (JointReplacement replacement = new JointReplacement()) {
      joint = replacement;
      Batch.Listener<RenderResult> progress =
          new Batch.Listener<>() {
            @Override
            public void progressed(int file, double share) {
              listener.progressed(file, share);
            }
          };
      List<Outcome<RenderResult>> outcomes =
          replacement.complete(Batch.run(jobs.size(), this, threads, progress));
      for (int file = 0; file < outcomes.size(); file++) {
        listener.finished(file, outcomes.get(file));
      }
      return outcomes;
    }
  }

  /** Measures each album that has a track to be rendered. */
  private void measureAlbums(Batch.Listener<RenderResult> listener) throws IOException {
    Batch.Survey<Boolean> isRendered =
        (file, context) ->
            action(jobs.get(file)) == Action.WRITE
                || (action(jobs.get(file)) == Action.KEEP && !recall(file));
    List<Outcome<Boolean>> renders = Batch.survey(Job.inputs(jobs), threads, isRendered);
    Map<Path, Integer> numbers = new HashMap<>();
    Set<JobGroup> needed = new LinkedHashSet<>();
    for (int file = 0; file < jobs.size(); file++) {
      Job job = jobs.get(file);
      numbers.put(job.name(), file);
      if (group(job).isAlbum
          && (Objects.equals(renders.get(file).result(), true)
              || renders.get(file).error() != null)) {
        needed.add(group(job));
      }
    }
    for (JobGroup group : needed) {
      group.measureAlbum(
          (job, share) -> {
            Integer file = numbers.get(job.name());
            if (file != null) {
              listener.progressed(file, share);
            }
          });
    }
  }

  /**
   * Takes an up-to-date output's figures from its record, and tells whether the reports have all
   * they need.
   */
  private boolean recall(int file) {
    if (!settings.shared().isMeasured() || kept.containsKey(file)) {
      return true;
    }
    KeptFigures figures =
        Objects.requireNonNull(group(jobs.get(file)).freshness).figures(jobs.get(file));
    if (figures != null) {
      kept.put(file, figures);
    }
    return figures != null;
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
    try {
      return begin(file, context);
    } finally {
      seams.offer(jobs.get(file), null);
    }
  }

  private Commit begin(int file, FileContext context) throws IOException {
    Job job = jobs.get(file);
    FileTime time = policy.keepTimes() ? job.inputTime() : null;
    return switch (action(job)) {
      case WRITE -> new Commit(file, time, context);
      case KEEP -> {
        job.setOutputTime(time);
        Objects.requireNonNull(group(job).freshness).followMoves(job);
        if (!recall(file)) {
          findFigures(file, context);
        }
        throw new SkipException("it is up to date", Outcome.Status.UP_TO_DATE);
      }
      case SKIP -> throw new SkipException("it exists", Outcome.Status.SKIPPED);
      case FAIL -> {
        Remedy plain = job.makesFolders() ? Remedy.REPLACE_OR_SKIP : Remedy.REPLACE_OR_BATCH;
        Remedy remedy = policy.updateVersion() != null ? Remedy.ADOPT : plain;
        throw new RefusedException(job.target().name() + " exists", remedy);
      }
    };
  }

  /** Renders a job again only for its figures, and leaves its output as it is. */
  private void findFigures(int file, FileContext context) throws IOException {
    Job job = jobs.get(file);
    JobGroup.Rendered rendered = render(job, context);
    try (UncommittedOutput unused = rendered.output()) {
      KeptFigures figures = new KeptFigures(unused.result(), context.warnings().all());
      group(job).record(job, rendered.found(), figures);
      kept.put(file, figures);
    }
  }

  /** Renders a job, and later gives the file its name and its record. */
  private final class Commit implements Batch.LastStep<RenderResult> {
    private final int file;
    private final @Nullable FileTime time;
    private final Warnings warnings;

    private final JobGroup.Rendered rendered;
    private boolean handedOver;

    Commit(int file, @Nullable FileTime time, FileContext context) throws IOException {
      Job job = jobs.get(file);
      this.file = file;
      this.time = time;
      warnings = context.warnings();

      rendered = render(job, context);
      seams.offer(job, rendered.output().gaplessEnds());
    }

    @Override
    public RenderResult finish() throws IOException {
      Job job = jobs.get(file);
      UncommittedOutput written = rendered.output();
      SeamMeter ends = written.gaplessEnds();
      if (ends != null && rendered.found().followsAnother()) {
        seams.check(job, ends, warnings);
        if (isStrict()) {
          warnings.refuseAny();
        }
      }
      written.output().seal(time);
      checkInput();
      if (joint != null) {
        joint.add(file, written.output().file(), this::checkInput);
        handedOver = true;
        return written.result();
      }
      Freshness freshness = group(job).freshness;
      Path former = freshness == null ? null : freshness.formerInput(job);
      if (former != null) {
        formerInputs.put(file, former);
      }
      if (freshness == null) {
        written.commit();
      } else {
        UpdateRecords.claiming(job.recordFile(), written::commit);
      }
      group(job).record(job, rendered.found(), new KeptFigures(written.result(), warnings.all()));
      return written.result();
    }

    private void checkInput() throws IOException {
      jobs.get(file).input().source().checkUnchanged();
    }

    @Override
    public void close() throws IOException {
      if (!handedOver) {
        rendered.output().close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (Closeable group : groups) {
      group.close();
    }
    for (Closeable pipe : keptPipes) {
      pipe.close();
    }
  }
}
