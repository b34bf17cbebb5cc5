package clipit.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The bytes of a stream. Those that are looked at are spooled; the audio only passes through. */
public final class PipeSource implements ByteSource {
  private final InputStream stream;
  private final Spool spool = new Spool(Cleanup.temporaryFolder());
  private final byte[] buffer = new byte[64 * 1024];
  private long pulled;
  private long gapStart = Long.MAX_VALUE;
  private boolean ended;
  private long endedAt;

  public PipeSource(InputStream stream) {
    this.stream = stream;
  }

  private void pullTo(long position) throws IOException {
    while (!ended && pulled < position) {
      int count = pull(buffer, 0, (int) Math.min(buffer.length, position - pulled));
      spool.append(ByteBuffer.wrap(buffer, 0, count));
    }
  }

  private int pull(byte[] into, int offset, int length) throws IOException {
    int count = ended ? 0 : stream.readNBytes(into, offset, length);
    if (!ended && count < length) {
      ended = true;
      endedAt = System.nanoTime();
    }
    pulled += count;
    return count;
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    pullTo(position + length);
    long consumed = pulled - spool.size();
    return spool.read(position < gapStart ? position : position - consumed, into, offset, length);
  }

  @Override
  public int consume(long position, byte[] into, int offset, int length) throws IOException {
    int spooled = (int) Math.max(0, Math.min(length, pulled - position));
    read(position, into, offset, spooled);
    if (spooled < length && !ended) {
      gapStart = Math.min(gapStart, pulled);
    }
    return spooled + pull(into, offset + spooled, length - spooled);
  }

  @Override
  public long available(long position, long limit) throws IOException {
    pullTo(position + limit);
    return Math.max(0, Math.min(limit, pulled - position));
  }

  @Override
  public long size() throws IOException {
    pullTo(Long.MAX_VALUE);
    return pulled;
  }

  /**
   * Fails if the stream ended because its writer was interrupted, as by Ctrl-C. This process gets
   * that signal at the same moment, but the JVM needs a while to act on it.
   */
  public void confirmEnd() throws IOException {
    if (ended) {
      Cleanup.awaitSignal(endedAt);
    }
  }

  @Override
  public boolean isSizeKnown() {
    return ended;
  }

  /** All of a stream from which nothing has been consumed. */
  Spool spoolAll() throws IOException {
    pullTo(Long.MAX_VALUE);
    confirmEnd();
    return spool;
  }

  @Override
  public void close() throws IOException {
    try (spool) {
      stream.close();
    }
  }
}
