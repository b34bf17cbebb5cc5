package clipit.io.sample;

import clipit.block.Block;
import java.io.IOException;

/** Audio that is read once, from start to end, by any number of threads. */
public interface FrameSource {
  AudioFormat format();

  /** The number of frames as far as is known; -1 if there is no telling. */
  default long length() {
    return -1;
  }

  /** Whether {@link #length} is more than a claim. */
  default boolean isLengthCertain() {
    return false;
  }

  /**
   * Begins the block with about so many of the next frames, not yet decoded. It is called for one
   * block at a time, until one is the last.
   */
  void read(Block block, long index, int frames) throws IOException;

  /** Fills in the samples of a block that was taken. Threads do this side by side. */
  void decode(Block block) throws IOException;

  /** To be called after the last block: fails or warns if the audio did not arrive whole. */
  default void finish() throws IOException {}
}
