package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** The bytes of a regular file. */
final class FileSource implements ByteSource {
  private final SeekableByteChannel channel;
  private final long size;
  private long next;

  FileSource(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    size = channel.size();
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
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
