package clipit.io.sample;

import clipit.block.Block;
import java.io.IOException;

/** Takes the blocks of a stream from any number of threads, and puts them in order itself. */
public interface FrameSink {
  void write(Block block) throws IOException;
}
