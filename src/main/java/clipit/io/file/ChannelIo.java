package clipit.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;

/** Whole reads and writes on channels, which are free to do only part of one. */
public final class ChannelIo {
  private ChannelIo() {}

  /** Reads until the buffer is full or the channel ends, and returns the number of bytes. */
  static int fill(ReadableByteChannel channel, ByteBuffer buffer) throws IOException {
    int start = buffer.position();
    int count = 0;
    while (count >= 0 && buffer.hasRemaining()) {
      count = channel.read(buffer);
    }
    return buffer.position() - start;
  }

  public static void write(WritableByteChannel channel, ByteBuffer buffer) throws IOException {
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
  }
}
