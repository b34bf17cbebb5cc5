package clipit.io.container;

import clipit.io.sample.FrameSink;
import java.io.IOException;

/** An output whose header has been written. */
public interface AudioWriter extends FrameSink {
  String WRONG_LENGTH_SENT =
      "the header already sent to the pipe repeats the input's wrong length; write to a file"
          + " instead";

  /** Completes the file, once all of the input has been read. */
  void finish() throws IOException;
}
