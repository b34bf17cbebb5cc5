package clipit.api;

import clipit.batch.plan.Job;
import clipit.batch.run.Outcome;
import clipit.render.RenderResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** How the work on one file of several ended: with a result, or with a failure. */
public final class FileOutcome {
  private final Job job;
  private final Outcome<RenderResult> outcome;

  FileOutcome(Job job, Outcome<RenderResult> outcome) {
    this.job = job;
    this.outcome = outcome;
  }

  /** Returns the path as it was given. */
  public Path input() {
    return job.input().path();
  }

  /** Returns where the output is, or would have been. */
  public Path output() {
    return job.output();
  }

  /** This is empty if the file failed. */
  public Optional<FileResult> result() {
    return Optional.ofNullable(outcome.result())
        .map(result -> new FileResult(result, outcome.warnings()));
  }

  /** Returns the failure: its message names the input, and its cause is what was thrown. */
  public Optional<IOException> failure() {
    return Optional.ofNullable(outcome.cause())
        .map(notice -> new IOException(input() + ": " + notice.text(), notice.cause()));
  }
}
