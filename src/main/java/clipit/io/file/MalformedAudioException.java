package clipit.io.file;

import java.io.IOException;

/** A file that is damaged beyond recovery, or is no audio at all. */
public final class MalformedAudioException extends IOException {
  public MalformedAudioException(String message) {
    super(message);
  }
}
