package clipit.batch;

import clipit.batch.run.Outcome;
import clipit.io.file.AtomicFile;
import clipit.io.file.Cleanup;
import clipit.io.file.IoErrors;
import clipit.notice.Notice;
import clipit.render.RenderResult;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Replaces inputs that depend on each other, all or none. A second run over a half-done album would
 * clip some of its tracks twice.
 */
final class JointReplacement implements Closeable {
  private final Map<Integer, AtomicFile> sealed = new TreeMap<>();
  private final Map<Integer, Cleanup.Work> checks = new TreeMap<>();

  /** The check fails if the input may no longer be replaced. */
  synchronized void add(int file, AtomicFile output, Cleanup.Work check) {
    sealed.put(file, output);
    checks.put(file, check);
  }

  /** Replaces the inputs unless one of them failed, and returns the outcomes as they then are. */
  synchronized List<Outcome<RenderResult>> complete(List<Outcome<RenderResult>> outcomes) {
    for (Outcome<RenderResult> outcome : outcomes) {
      if (outcome.error() != null) {
        return abandoned(
            outcomes, Notice.of("it belongs with " + outcome.input() + ", which failed"));
      }
    }
    for (Map.Entry<Integer, Cleanup.Work> check : checks.entrySet()) {
      try {
        check.getValue().run();
      } catch (IOException e) {
        String changed = " changed while its album was being processed; try again";
        return abandoned(outcomes, Notice.of(outcomes.get(check.getKey()).input() + changed));
      }
    }
    try {
      AtomicFile.commitTogether(List.copyOf(sealed.values()));
      return outcomes;
    } catch (IOException e) {
      return abandoned(outcomes, IoErrors.notice(e));
    }
  }

  private static List<Outcome<RenderResult>> abandoned(
      List<Outcome<RenderResult>> outcomes, Notice reason) {
    Notice notice = new Notice("left as it is: " + reason.text(), reason.remedy(), reason.cause());
    return outcomes.stream().map(one -> one.result() == null ? one : one.failed(notice)).toList();
  }

  @Override
  public synchronized void close() throws IOException {
    for (AtomicFile file : sealed.values()) {
      file.close();
    }
  }
}
