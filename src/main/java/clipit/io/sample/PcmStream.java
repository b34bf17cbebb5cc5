package clipit.io.sample;

import java.io.IOException;
import java.io.InputStream;

/** Plain samples in whole frames. Only the last read returns less than was asked for. */
public abstract class PcmStream extends InputStream {
  private final StoredFormat stored;

  protected PcmStream(StoredFormat stored) {
    this.stored = stored;
  }

  public final StoredFormat stored() {
    return stored;
  }

  /** Returns the number of frames as far as it is known, or -1. */
  public long length() {
    return -1;
  }

  /** Whether {@link #length} is more than a claim. */
  public boolean isLengthCertain() {
    return false;
  }

  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    throw new IOException("audio is read in whole frames");
  }
}
