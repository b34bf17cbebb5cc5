package clipit.io.file;

import java.io.IOException;

/** A valid file, or a wish for one, that is beyond what clipit can read or write. */
public final class UnsupportedAudioException extends IOException {
  public UnsupportedAudioException(String message) {
    super(message);
  }
}
