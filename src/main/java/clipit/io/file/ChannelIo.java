package clipit.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;

/** Whole reads and writes on channels, which are free to do only part of one. */
public final class ChannelIo {
  private static final int COPY_BUFFER = 64 * 1024;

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

  public static void copy(ByteSource from, long position, long length, WritableByteChannel to)
      throws IOException {
    byte[] buffer = new byte[(int) Math.min(length, COPY_BUFFER)];
    for (long done = 0; done < length; done += buffer.length) {
      int wanted = (int) Math.min(buffer.length, length - done);
      if (from.read(position + done, buffer, 0, wanted) < wanted) {
        throw new MalformedAudioException("the input shrank while it was being read; try again");
      }
      write(to, ByteBuffer.wrap(buffer, 0, wanted));
    }
  }
}
