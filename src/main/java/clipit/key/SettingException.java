package clipit.key;

/**
 * A chain or an option that cannot be used. The message is one line, with the cause and the fix.
 */
public final class SettingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public SettingException(String message) {
    super(message);
  }

  /** The same fault, with the place where it was found put first. */
  public SettingException in(String place) {
    return new SettingException(place + ": " + getMessage());
  }
}
