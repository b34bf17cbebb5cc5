package clipit.key;

import clipit.notice.Notice;
import clipit.notice.Remedy;

/**
 * A chain or an option that cannot be used. The message is one line, with the cause and the fix.
 */
public final class SettingException extends IllegalArgumentException implements Notice.Carrier {
  private static final String SLOT = "{}";

  private final String place;
  private final String template;
  private final String[] settings;
  private final Remedy remedy;

  public SettingException(String message) {
    this(message, Remedy.NONE);
  }

  public SettingException(String message, Remedy remedy) {
    this("", message, new String[0], remedy);
  }

  private SettingException(String place, String template, String[] settings, Remedy remedy) {
    this.place = place;
    this.template = template;
    this.settings = settings;
    this.remedy = remedy;
  }

  /** Each {} stands for the name of a setting, which the command line shows as its flag. */
  public static SettingException naming(String template, String... settings) {
    return new SettingException("", template, settings, Remedy.NONE);
  }

  /** Returns the message with the prefix before the name of each setting. */
  public String worded(String prefix) {
    StringBuilder text = new StringBuilder(template);
    for (String setting : settings) {
      int at = text.indexOf(SLOT);
      text.replace(at, at + SLOT.length(), prefix + setting);
    }
    return place + text;
  }

  @Override
  public String getMessage() {
    return worded("");
  }

  @Override
  public Notice notice() {
    return new Notice(getMessage(), remedy, this);
  }

  /** Returns the same fault, with the place where it was found put first. */
  public SettingException in(String outer) {
    return new SettingException(outer + ": " + place, template, settings, remedy);
  }
}
