package clipit.batch;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How the work on one file ended.
 *
 * @param output empty if the file was only measured
 * @param result null unless the status is OK
 */
public record Outcome<T>(
    String input,
    String output,
    Status status,
    @Nullable String error,
    List<String> warnings,
    @Nullable T result) {

  /** In the order in which a report lists files. */
  public enum Status {
    /** Whoever was reading the output stopped. */
    PIPE_CLOSED,
    FAILED,
    OK,
    SKIPPED;

    /** As reports name it. */
    public String label() {
      return this == PIPE_CLOSED ? "failed" : name().toLowerCase(Locale.ROOT);
    }
  }

  public static int count(List<? extends Outcome<?>> outcomes, Status status) {
    int count = 0;
    for (Outcome<?> outcome : outcomes) {
      count += outcome.status() == status ? 1 : 0;
    }
    return count;
  }
}
