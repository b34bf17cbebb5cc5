package clipit.io.file;

import java.io.IOException;

/** A container that is sound in itself, but has no audio track. */
public final class NoAudioException extends IOException {
  public NoAudioException(String message) {
    super(message);
  }
}
