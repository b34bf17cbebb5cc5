package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Turns frames and an input's metadata into one kind of file. */
interface FileEncoder {
  void write(ByteBuffer frames) throws IOException;

  /** Completes the file, once all of the input's audio has been read. */
  void finish() throws IOException;

  /** Lets go of whatever is still held, finished or not. */
  default void abandon() {}
}
