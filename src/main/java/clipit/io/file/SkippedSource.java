package clipit.io.file;

import java.io.IOException;

/** A source without its first bytes, such as a tag that was stuck in front of a file. */
public record SkippedSource(ByteSource whole, long skipped) implements ByteSource {
  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    return whole.read(skipped + position, into, offset, length);
  }

  @Override
  public int consume(long position, byte[] into, int offset, int length) throws IOException {
    return whole.consume(skipped + position, into, offset, length);
  }

  @Override
  public long available(long position, long limit) throws IOException {
    return whole.available(skipped + position, limit);
  }

  @Override
  public long size() throws IOException {
    return whole.size() - skipped;
  }

  @Override
  public boolean isSizeKnown() {
    return whole.isSizeKnown();
  }
}
