package clipit.notice;

import java.io.IOException;

/** Work that could be done, but is not allowed as things stand. */
public final class RefusedException extends IOException implements Notice.Carrier {
  private final Remedy remedy;

  public RefusedException(String message, Remedy remedy) {
    super(message);
    this.remedy = remedy;
  }

  @Override
  public Notice notice() {
    return new Notice(String.valueOf(getMessage()), remedy, this);
  }
}
