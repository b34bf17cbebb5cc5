package clipit.io.sample;

import clipit.block.Block;
import clipit.block.Turnstile;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Encodes blocks side by side, and hands on their bytes in order. */
public final class PcmSink implements FrameSink {
  private final StoredFormat stored;
  private final Outlet outlet;
  private final Turnstile turnstile = new Turnstile();
  private long written;

  /** Where the bytes go. */
  public interface Outlet {
    void write(ByteBuffer bytes) throws IOException;
  }

  public PcmSink(StoredFormat stored, Outlet outlet) {
    this.stored = stored;
    this.outlet = outlet;
  }

  @Override
  public void write(Block block) throws IOException {
    SampleEncoder encoder = block.tool(SampleEncoder.class, SampleEncoder::new);
    ByteBuffer bytes = encoder.encode(block.samples(), block.frames(), stored);
    turnstile.enter(block);
    written += bytes.remaining();
    outlet.write(bytes);
    turnstile.leave();
  }

  /** The number of bytes, once the last block has passed. */
  public long written() {
    return written;
  }
}
