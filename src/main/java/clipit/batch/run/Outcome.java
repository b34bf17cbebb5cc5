package clipit.batch.run;

import clipit.notice.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How the work on one file ended.
 *
 * @param output empty if the file was only measured
 * @param cause null if the status is OK
 * @param result null unless the status is OK, or its figures were kept from the run that made it
 */
public record Outcome<T>(
    String input,
    String output,
    Status status,
    @Nullable Notice cause,
    List<Notice> warnings,
    @Nullable T result) {
  /** The constants are in the order in which a report lists files. */
  public enum Status {
    /** Whoever was reading the output stopped. */
    PIPE_CLOSED("failed"),
    FAILED("failed"),
    /** Audio that the batch came across, and that gets no result. */
    LEFT_OUT("skipped"),
    OK("ok"),
    /** The output was there already. */
    SKIPPED("skipped"),
    UP_TO_DATE("skipped");

    private final String label;

    Status(String label) {
      this.label = label;
    }

    /** Returns the name that reports give it. */
    public String label() {
      return label;
    }
  }

  /** Why it failed; null if it did not. */
  public @Nullable String error() {
    return cause == null || !status.label().equals(Status.FAILED.label()) ? null : cause.text();
  }

  /** The warnings, with the reason for leaving the file out. */
  public List<String> warningLines() {
    List<String> lines = new ArrayList<>(warnings.stream().map(Notice::text).toList());
    if (cause != null && status == Status.LEFT_OUT) {
      lines.add("left out: " + cause.text());
    }
    return lines;
  }

  public Outcome<T> with(List<Notice> otherWarnings, @Nullable T otherResult) {
    return new Outcome<>(input, output, status, cause, otherWarnings, otherResult);
  }

  public Outcome<T> failed(Notice reason) {
    return new Outcome<>(input, output, Status.FAILED, reason, List.of(), null);
  }

  /** This outcome with each notice put in other words. */
  public Outcome<T> reworded(UnaryOperator<Notice> wording) {
    List<Notice> lines = warnings.stream().map(wording).toList();
    return new Outcome<>(
        input, output, status, cause == null ? null : wording.apply(cause), lines, result);
  }

  /** This outcome with its names in another form, also where a notice holds them. */
  public Outcome<T> renamed(UnaryOperator<String> form) {
    return new Outcome<>(form.apply(input), form.apply(output), status, cause, warnings, result)
        .reworded(notice -> new Notice(form.apply(notice.text()), notice.remedy(), notice.cause()));
  }

  /** How many are reported under the label of this status. */
  public static int count(List<? extends Outcome<?>> outcomes, Status status) {
    return (int) outcomes.stream().filter(one -> one.status().label.equals(status.label)).count();
  }

  public static int countWarned(List<? extends Outcome<?>> outcomes) {
    return (int)
        outcomes.stream()
            .filter(one -> one.error() == null && !one.warningLines().isEmpty())
            .count();
  }
}
