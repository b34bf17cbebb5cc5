package clipit.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** The bytes of a regular file. Small reads go through a window, as parsers make many. */
public final class FileSource implements ByteSource {
  private static final int WINDOW = 4096;

  private final SeekableByteChannel channel;
  private final long size;
  private final ByteBuffer window = ByteBuffer.allocate(WINDOW);
  private long windowStart;
  private long next;

  /** Takes over the channel, which must be at its beginning. */
  public FileSource(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    try {
      size = channel.size();
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public synchronized int read(long position, byte[] into, int offset, int length)
      throws IOException {
    if (length == 0 || length > WINDOW / 2) {
      return length == 0 ? 0 : fill(position, ByteBuffer.wrap(into, offset, length));
    }
    if (position < windowStart || position + length > windowStart + window.position()) {
      windowStart = position;
      fill(position, window.clear());
    }
    int from = (int) (position - windowStart);
    int count = Math.min(length, window.position() - from);
    window.get(from, into, offset, count);
    return count;
  }

  private int fill(long position, ByteBuffer buffer) throws IOException {
    if (position >= size) {
      return 0;
    }
    if (position != next) {
      channel.position(position);
    }
    int count = ChannelIo.fill(channel, buffer);
    next = position + count;
    return count;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
