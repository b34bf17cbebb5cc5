package clipit.notice;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The warnings about one file, each once, from any thread. */
public final class Warnings {
  private final List<Notice> all = new ArrayList<>();
  private final Set<String> losses = new LinkedHashSet<>();

  public void add(String text) {
    add(text, Remedy.NONE);
  }

  public synchronized void add(String text, Remedy remedy) {
    if (all.stream().noneMatch(notice -> notice.text().equals(text))) {
      all.add(new Notice(text, remedy, null));
    }
  }

  /** If it is a loss, the output is not fit to replace the input. */
  public synchronized void add(String text, Remedy remedy, boolean loss) {
    add(text, remedy);
    if (loss) {
      losses.add(text);
    }
  }

  /** A warning that the output lacks frames, channels or metadata that the input has or claims. */
  public void addLoss(String text) {
    add(text, Remedy.NONE, true);
  }

  public synchronized List<String> losses() {
    return List.copyOf(losses);
  }

  public synchronized List<Notice> all() {
    return List.copyOf(all);
  }

  /** Turns the first warning, if there is one, into a failure. */
  public synchronized void refuseAny() throws RefusedException {
    if (!all.isEmpty()) {
      throw new RefusedException(
          "a warning counts as a failure: " + all.get(0).text(), all.get(0).remedy());
    }
  }
}
