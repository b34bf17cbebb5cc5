package clipit.batch;

import clipit.edge.Edges;
import clipit.io.Target;
import clipit.io.file.Source;
import clipit.level.Gains;
import clipit.notice.Notice;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.render.Company;
import clipit.render.Playback;
import clipit.render.Render;
import clipit.render.RenderResult;
import clipit.render.Surroundings;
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
  private @Nullable Gains albumGains;

  /** What a job needs. */
  public enum Need {
    WRITING,
    /** Its output is up to date. */
    NOTHING,
    /** Its output exists, and is left alone. */
    SKIPPING,
    /** Its output exists, and may not be replaced. */
    LEAVE
  }

  /** Only the shard's jobs are done, but an album or a gapless stream is made of them all. */
  public RenderBatch(
      List<Job> all, Shard shard, JobSettings settings, OutputPolicy policy, int threads) {
    this.all = all;
    this.settings = settings;
    this.policy = policy;
    this.threads = threads;
    for (Job job : all) {
      if (shard.holds(job.name())) {
        jobs.add(job);
      }
    }
    album = all.size() > 1 && settings.shared().album();
    neighbours =
        all.size() > 1 && settings.shared().edges() == Edges.GAPLESS ? new Neighbours(all) : null;
    String version = policy.updateVersion();
    freshness = version == null ? null : new Freshness(version, settings, neighbours);
    if (freshness != null && album) {
      freshness.joinAsAlbum(all, threads);
    }
  }

  public List<Job> jobs() {
    return jobs;
  }

  /** Of a job without an obstacle. */
  public Need need(Job job) {
    if (freshness != null && freshness.isFresh(job)) {
      return Need.NOTHING;
    }
    if (!job.isBlocked() || (freshness != null && UpdateRecords.knows(job))) {
      return Need.WRITING;
    }
    return policy.skipExisting() ? Need.SKIPPING : Need.LEAVE;
  }

  public List<Outcome<RenderResult>> run(Batch.Listener<RenderResult> listener) throws IOException {
    if (album || neighbours != null || hasVariants()) {
      keepPipes();
    }
    if (neighbours != null && all.stream().anyMatch(Job::replacesInput)) {
      neighbours.prepareAll(threads);
    }
    if (album && writesAny()) {
      measureAlbum(listener);
    }
    return Batch.run(jobs.size(), this, threads, listener);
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
    albumGains = settings.shared().levels().decide(programme, albumWarnings);
  }

  /** By their sources: comparing the inputs, which are records, would slow every batch's start. */
  private boolean hasVariants() {
    return all.size() > 1 && all.get(0).input().source().equals(all.get(1).input().source());
  }

  /** For inputs that are read more than once. */
  private void keepPipes() throws IOException {
    for (Job job : all) {
      Source source = job.input().source();
      Path path = source.path();
      if (!source.isRepeatable() && (path == null || Target.isSpecial(path))) {
        keptPipes.add(source.keep());
      }
    }
  }

  private boolean writesAny() {
    return Batch.survey(Job.inputs(jobs), threads, (file, surroundings) -> need(jobs.get(file)))
        .stream()
        .anyMatch(outcome -> outcome.result() == Need.WRITING);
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
    return settings.shared().strict();
  }

  @Override
  public Batch.LastStep<RenderResult> start(int file, Surroundings surroundings)
      throws IOException {
    Job job = jobs.get(file);
    FileTime time = policy.keepTimes() ? job.inputTime() : null;
    return switch (need(job)) {
      case WRITING -> write(job, time, surroundings);
      case NOTHING -> {
        job.setOutputTime(time);
        throw SkipException.upToDate();
      }
      case SKIPPING -> throw SkipException.needless("it exists");
      case LEAVE ->
          throw new RefusedException(
              job.target().name() + " exists",
              freshness != null
                  ? Remedy.ADOPT
                  : job.makesFolders() ? Remedy.REPLACE_OR_SKIP : Remedy.REPLACE_OR_BATCH);
    };
  }

  private Batch.LastStep<RenderResult> write(
      Job job, @Nullable FileTime time, Surroundings surroundings) throws IOException {
    try (Playback playback = new Playback(job.input().source(), surroundings)) {
      job.makeFolders();
      for (Notice warning : albumWarnings.all()) {
        surroundings.warnings().add("the album: " + warning.text(), warning.remedy());
      }
      Neighbours.Found found = Neighbours.of(neighbours, job, playback, surroundings);
      Target target =
          freshness != null && UpdateRecords.knows(job) ? job.target().replacing() : job.target();
      UncommittedOutput output =
          Render.run(
              playback, target, settings.options(job), new Company(albumGains, found.route()));
      return () -> commit(job, output, time, found);
    }
  }

  private RenderResult commit(
      Job job, UncommittedOutput output, @Nullable FileTime time, Neighbours.Found found)
      throws IOException {
    try (output) {
      if (freshness != null) {
        UpdateRecords.claim(job);
      }
      RenderResult result = output.commit();
      job.setOutputTime(time);
      if (freshness != null) {
        freshness.record(job, found.before(), found.after());
      }
      return result;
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
