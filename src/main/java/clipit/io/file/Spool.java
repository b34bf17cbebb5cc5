package clipit.io.file;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes kept for later: in memory while they are few, then in a temporary file. */
public final class Spool implements ByteSource {
  private static final int MEMORY_LIMIT = 2 << 20;

  private final Path folder;
  private byte[] memory = new byte[0];
  private @Nullable Path path;
  private @Nullable SeekableByteChannel file;
  private long size;

  public Spool(Path folder) {
    this.folder = folder;
  }

  public synchronized void append(ByteBuffer bytes) throws IOException {
    write(size, bytes);
  }

  /** The position is at most the size. */
  public synchronized void write(long position, ByteBuffer bytes) throws IOException {
    long end = position + bytes.remaining();
    if (file == null && end <= MEMORY_LIMIT) {
      if (end > memory.length) {
        memory = Arrays.copyOf(memory, (int) Math.min(MEMORY_LIMIT, 2 * end));
      }
      bytes.get(memory, (int) position, bytes.remaining());
    } else {
      try {
        ChannelIo.write(file().position(position), bytes);
      } catch (IOException e) {
        throw IoErrors.temporary(folder, e);
      }
    }
    size = Math.max(size, end);
  }

  private SeekableByteChannel file() throws IOException {
    if (file == null) {
      path = Cleanup.createPrivateFile(folder);
      file = Files.newByteChannel(path, READ, WRITE, DELETE_ON_CLOSE);
      ChannelIo.write(file, ByteBuffer.wrap(memory, 0, (int) size));
      memory = new byte[0];
    }
    return file;
  }

  @Override
  public synchronized int read(long position, byte[] into, int offset, int length)
      throws IOException {
    int count = (int) available(position, length);
    if (count > 0 && file == null) {
      System.arraycopy(memory, (int) position, into, offset, count);
    } else if (count > 0) {
      return ChannelIo.fill(file().position(position), ByteBuffer.wrap(into, offset, count));
    }
    return count;
  }

  /** This and {@link #readFloats} fail unchecked, as processors call them. */
  public void writeFloats(long position, float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
    bytes.asFloatBuffer().put(values);
    try {
      write(position, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public float[] readFloats(long position, int count) {
    float[] values = new float[count];
    try {
      ByteBuffer.wrap(bytes(position, count * Float.BYTES)).asFloatBuffer().get(values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return values;
  }

  @Override
  public synchronized long size() {
    return size;
  }

  @Override
  public synchronized void close() throws IOException {
    memory = new byte[0];
    if (file != null) {
      file.close();
    }
    if (path != null) {
      Cleanup.delete(path);
      path = null;
    }
  }
}
