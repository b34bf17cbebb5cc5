package clipit.batch;

import clipit.io.Target;
import clipit.io.file.AtomicFile;
import clipit.io.file.IoErrors;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import clipit.render.Reading;
import clipit.render.Render;
import clipit.render.RenderOptions;
import clipit.render.RenderResult;
import clipit.render.Surroundings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Processing as the work of a batch. */
public final class RenderWork implements Batch.Work<RenderResult> {
  private final List<Job> jobs;
  private final RenderOptions options;
  private final boolean skipExisting;

  public RenderWork(List<Job> jobs, RenderOptions options, boolean skipExisting) {
    this.jobs = jobs;
    this.options = options;
    this.skipExisting = skipExisting;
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
    Target target = job.target();
    if (job.isBlocked()) {
      throw skipExisting
          ? SkipException.needless("it exists")
          : new RefusedException(
              target.name() + " exists",
              job.makesFolders() ? Remedy.REPLACE_OR_SKIP : Remedy.REPLACE_OR_BATCH);
    }
    try (Reading reading = new Reading(job.input().source(), surroundings)) {
      Path output = target.path();
      if (job.makesFolders() && output != null) {
        try {
          AtomicFile.createFoldersFor(output);
        } catch (IOException e) {
          throw IoErrors.writing(target.name(), output, e);
        }
      }
      return Render.run(reading, target, options)::commit;
    }
  }
}
