package clipit.notice;

/** One line that says what happened. */
public record Notice(String text, Remedy remedy) {
  public static Notice of(String text) {
    return new Notice(text, Remedy.NONE);
  }

  /** An exception that knows a remedy. */
  public interface Carrier {
    Notice notice();
  }
}
