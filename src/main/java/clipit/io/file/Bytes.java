package clipit.io.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Bytes that stay where they are until they are copied. Metadata is edited by slicing and joining
 * these, so a picture of any size takes no memory.
 */
public final class Bytes implements ByteSource {
  public static final Bytes EMPTY = of(new byte[0]);
  private static final int COPY_BUFFER = 64 * 1024;

  private final Origin origin;
  private final long offset;
  private final long size;

  interface Origin {
    int read(long position, byte[] into, int offset, int length) throws IOException;
  }

  Bytes(ByteSource source, long offset, long size) {
    this(offset, size, source::read);
  }

  Bytes(long offset, long size, Origin origin) {
    this.origin = origin;
    this.offset = offset;
    this.size = size;
  }

  public static Bytes of(byte[] array) {
    Origin copying =
        (position, into, at, length) -> {
          System.arraycopy(array, (int) position, into, at, length);
          return length;
        };
    return new Bytes(0, array.length, copying);
  }

  /** What has been put into the buffer so far. */
  public static Bytes of(ByteBuffer filled) {
    byte[] array = new byte[filled.position()];
    filled.get(0, array);
    return of(array);
  }

  /** A byte for each character. */
  public static Bytes of(String text) {
    return of(text.getBytes(ISO_8859_1));
  }

  public static Bytes utf8(String text) {
    return of(text.getBytes(UTF_8));
  }

  public static Bytes ofInt(long number, ByteOrder order) {
    return of(ByteBuffer.allocate(4).order(order).putInt((int) number));
  }

  public static Bytes zeros(long count) {
    Origin clearing =
        (position, into, at, length) -> {
          Arrays.fill(into, at, at + length, (byte) 0);
          return length;
        };
    return new Bytes(0, count, clearing);
  }

  public static Bytes join(Bytes... parts) {
    return join(List.of(parts));
  }

  public static Bytes join(List<Bytes> parts) {
    List<Bytes> filled = new ArrayList<>();
    long[] starts = new long[parts.size() + 1];
    for (Bytes part : parts) {
      if (part.size > 0) {
        starts[filled.size() + 1] = starts[filled.size()] + part.size;
        filled.add(part);
      }
    }
    return new Bytes(
        0,
        starts[filled.size()],
        (position, into, at, length) -> {
          int found = Arrays.binarySearch(starts, 0, filled.size(), position);
          int done = 0;
          for (int i = found < 0 ? -found - 2 : found; done < length && i < filled.size(); i++) {
            done += filled.get(i).read(position + done - starts[i], into, at + done, length - done);
            if (position + done < starts[i + 1]) {
              break;
            }
          }
          return done;
        });
  }

  @Override
  public int read(long position, byte[] into, int at, int length) throws IOException {
    int count = (int) Math.min(length, size - position);
    return count <= 0 ? 0 : origin.read(offset + position, into, at, count);
  }

  @Override
  public long size() {
    return size;
  }

  /** As much of the range as lies within these bytes. */
  @Override
  public Bytes slice(long position, long length) {
    long start = Math.min(position, size);
    return new Bytes(offset + start, Math.max(0, Math.min(length, size - start)), origin);
  }

  public Bytes from(long position) {
    return slice(position, size);
  }

  /** These bytes with some in the middle replaced by as many others. */
  public Bytes patched(long position, Bytes patch) {
    return join(slice(0, position), patch, from(position + patch.size));
  }

  /** These bytes after their number, which has 32 bits. */
  public Bytes counted(ByteOrder order) {
    return join(ofInt(size, order), this);
  }

  public void writeTo(WritableByteChannel out) throws IOException {
    byte[] buffer = new byte[(int) Math.min(size, COPY_BUFFER)];
    for (long done = 0; done < size; done += buffer.length) {
      int wanted = (int) Math.min(buffer.length, size - done);
      if (read(done, buffer, 0, wanted) < wanted) {
        throw new MalformedAudioException("the input shrank while it was being read; try again");
      }
      ChannelIo.write(out, ByteBuffer.wrap(buffer, 0, wanted));
    }
  }
}
