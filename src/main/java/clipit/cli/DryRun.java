package clipit.cli;

import clipit.batch.Candidate;
import clipit.batch.JobSettings;
import clipit.batch.RenderBatch;
import clipit.batch.plan.Job;
import clipit.key.Spelling;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a batch would do. */
final class DryRun {
  private DryRun() {}

  static String of(String chain, JobSettings settings, RenderBatch batch) {
    StringBuilder text = new StringBuilder("chain: " + chain + "\n");
    for (Job job : batch.jobs()) {
      String problem = job.input().problem();
      String remark = problem == null ? remark(job, batch) : problem;
      String output = problem == null ? " -> " + job.target().name() : "";
      text.append(Spelling.printable(job.input().source().name() + output));
      text.append(remark.isEmpty() ? "" : " (" + remark + ")");
      text.append(
              settings.varies() ? label(settings.drawn(job)) + "\n  " + settings.chain(job) : "")
          .append('\n');
    }
    return text.toString();
  }

  private static String remark(Job job, RenderBatch batch) {
    Path input = job.input().source().path();
    return switch (batch.action(job)) {
      case KEEP -> "up to date: would be skipped";
      case SKIP -> "exists: would be skipped";
      case FAIL -> "exists: would fail without --force";
      case WRITE -> input == null || Files.isReadable(input) ? "" : "the input cannot be read";
    };
  }

  /** The chain shows every other value that was picked. */
  private static String label(@Nullable Candidate drawn) {
    return drawn == null || !drawn.picked().containsKey(Candidate.OPTIONS)
        ? ""
        : ": " + drawn.label();
  }
}
