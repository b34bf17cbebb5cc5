package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Takes encoded frames, in order. */
public interface FrameSink {
  Encoding encoding();

  void write(ByteBuffer frames) throws IOException;
}
