package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** The bytes of a regular file. Its start is read once, as parsing returns there many times. */
final class FileSource implements ByteSource {
  private static final int START_BYTES = 4096;

  private final SeekableByteChannel channel;
  private final long size;
  private final ByteBuffer start = ByteBuffer.allocate(START_BYTES);
  private long next;

  /** Takes over the channel, which must be at its beginning. */
  FileSource(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    try {
      size = channel.size();
      next = ChannelIo.fill(channel, start);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (position + length <= start.position()) {
      start.get((int) position, into, offset, length);
      return length;
    }
    if (position != next) {
      channel.position(position);
    }
    int count = ChannelIo.fill(channel, ByteBuffer.wrap(into, offset, length));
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
