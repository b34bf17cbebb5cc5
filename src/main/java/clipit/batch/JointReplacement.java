package clipit.batch;

import clipit.batch.run.Outcome;
import clipit.io.file.AtomicFile;
import clipit.io.file.IoErrors;
import clipit.notice.Notice;
import clipit.render.RenderResult;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Replaces inputs that depend on each other, all or none. A second run over a half-done album would
 * clip some of its tracks twice.
 */
final class JointReplacement implements Closeable {
  private final Map<Integer, AtomicFile> sealed = new TreeMap<>();

  synchronized void add(int file, AtomicFile output) {
    sealed.put(file, output);
  }

  /** Replaces the inputs unless one of them failed, and returns the outcomes as they then are. */
  synchronized List<Outcome<RenderResult>> complete(List<Outcome<RenderResult>> outcomes) {
    for (Outcome<RenderResult> outcome : outcomes) {
      if (outcome.error() != null) {
        return abandoned(
            outcomes, Notice.of("it belongs with " + outcome.input() + ", which failed"));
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
    List<Outcome<RenderResult>> changed = new ArrayList<>(outcomes);
    changed.replaceAll(
        outcome ->
            outcome.result() == null
                ? outcome
                : new Outcome<>(
                    outcome.input(),
                    outcome.output(),
                    Outcome.Status.FAILED,
                    notice,
                    List.of(),
                    null));
    return changed;
  }

  @Override
  public synchronized void close() throws IOException {
    for (AtomicFile file : sealed.values()) {
      file.close();
    }
  }
}
