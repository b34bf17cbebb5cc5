package clipit.key;

import clipit.notice.Notice;
import clipit.notice.Remedy;

/**
 * A chain or an option that cannot be used. The message is one line, with the cause and the fix.
 */
public final class SettingException extends IllegalArgumentException implements Notice.Carrier {
  private static final long serialVersionUID = 1;

  private final Remedy remedy;

  public SettingException(String message) {
    this(message, Remedy.NONE);
  }

  public SettingException(String message, Remedy remedy) {
    super(message);
    this.remedy = remedy;
  }

  @Override
  public Notice notice() {
    return new Notice(String.valueOf(getMessage()), remedy);
  }

  /** The same fault, with the place where it was found put first. */
  public SettingException in(String place) {
    return new SettingException(place + ": " + getMessage(), remedy);
  }
}
