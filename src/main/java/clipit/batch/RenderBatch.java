package clipit.batch;

import clipit.edge.Edges;
import clipit.edge.Route;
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
import clipit.render.RenderOptions;
import clipit.render.RenderResult;
import clipit.render.Surroundings;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Processing as the work of a batch, with what its files need to know of each other. */
public final class RenderBatch implements Batch.Work<RenderResult> {
  private final List<Job> all;
  private final List<Job> jobs = new ArrayList<>();
  private final RenderOptions options;
  private final boolean skipExisting;
  private final Warnings albumWarnings = new Warnings();
  private @Nullable Neighbours neighbours;
  private @Nullable Gains albumGains;

  /** Only the shard's jobs are done, but an album is measured whole. */
  public RenderBatch(List<Job> all, Shard shard, RenderOptions options, boolean skipExisting) {
    this.all = all;
    this.options = options;
    this.skipExisting = skipExisting;
    for (Job job : all) {
      if (shard.holds(job.name())) {
        jobs.add(job);
      }
    }
  }

  public List<Job> jobs() {
    return jobs;
  }

  public List<Outcome<RenderResult>> run(int threads, Batch.Listener<RenderResult> listener)
      throws IOException {
    List<Closeable> kept = new ArrayList<>();
    try {
      if (all.size() > 1 && (options.album() || options.edges() == Edges.GAPLESS)) {
        prepare(threads, kept);
      }
      return Batch.run(jobs.size(), this, threads, listener);
    } finally {
      for (Closeable resource : kept) {
        resource.close();
      }
    }
  }

  private void prepare(int threads, List<Closeable> kept) throws IOException {
    for (Job job : all) {
      Source source = job.input().source();
      if (!source.isRepeatable() && (source.path() == null || Target.isSpecial(source.path()))) {
        kept.add(source.keep());
      }
    }
    if (options.edges() == Edges.GAPLESS) {
      Neighbours stream = new Neighbours(all);
      kept.add(stream);
      neighbours = stream;
      if (all.stream().anyMatch(Job::replacesInput)) {
        stream.prepareAll(threads);
      }
    }
    if (options.album() && jobs.stream().anyMatch(job -> !job.isBlocked())) {
      albumGains =
          options
              .levels()
              .decide(new Album(all, job -> options, neighbours, threads), albumWarnings);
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
  public Batch.LastStep<RenderResult> start(int file, Surroundings surroundings)
      throws IOException {
    Job job = jobs.get(file);
    if (job.isBlocked()) {
      throw skipExisting
          ? SkipException.needless("it exists")
          : new RefusedException(
              job.target().name() + " exists",
              job.makesFolders() ? Remedy.REPLACE_OR_SKIP : Remedy.REPLACE_OR_BATCH);
    }
    try (Playback playback = new Playback(job.input().source(), surroundings)) {
      job.makeFolders();
      for (Notice warning : albumWarnings.all()) {
        surroundings.warnings().add("the album: " + warning.text(), warning.remedy());
      }
      Route between =
          neighbours == null
              ? null
              : neighbours
                  .around(job.input(), playback.format().layout(), surroundings.threads())
                  .route();
      return Render.run(playback, job.target(), options, new Company(albumGains, between))::commit;
    }
  }
}
