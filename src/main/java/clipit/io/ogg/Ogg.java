package clipit.io.ogg;

import clipit.io.container.AudioReader;
import clipit.io.container.ReadRequest;
import java.io.IOException;

/** The Ogg container. */
public final class Ogg {
  private Ogg() {}

  public static AudioReader read(ReadRequest request) throws IOException {
    return new OggReader(request);
  }
}
