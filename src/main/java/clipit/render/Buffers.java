package clipit.render;

import clipit.block.Block;
import clipit.io.SampleEncoder;
import java.nio.ByteBuffer;

/** All the memory that one thread needs to carry blocks, kept from file to file. */
final class Buffers {
  private final Block block = new Block();
  private final SampleEncoder encoder = new SampleEncoder();
  private ByteBuffer bytes = ByteBuffer.allocate(0);

  Block block() {
    return block;
  }

  SampleEncoder encoder() {
    return encoder;
  }

  /** Holds a block as it was read and, later, as it will be written. */
  ByteBuffer bytes(int size) {
    if (bytes.capacity() < size) {
      bytes = ByteBuffer.allocate(size + size / 8);
    }
    return bytes;
  }
}
