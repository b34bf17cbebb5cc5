package clipit.io.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bytes by position, so that one parser serves files and pipes. */
public interface ByteSource extends Closeable {
  /** Reads until the range is full or the source ends, and returns the number of bytes. */
  int read(long position, byte[] into, int offset, int length) throws IOException;

  /** Like {@link #read}, for bytes that will not be asked for again. */
  default int consume(long position, byte[] into, int offset, int length) throws IOException {
    return read(position, into, offset, length);
  }

  /** How many bytes there are from the position on, counting no further than the limit. */
  default long available(long position, long limit) throws IOException {
    return Math.max(0, Math.min(limit, size() - position));
  }

  /** A pipe finds this out by reading to its end. */
  long size() throws IOException;

  /** Whether {@link #size} costs nothing. */
  default boolean isSizeKnown() {
    return true;
  }

  /** Up to so many bytes; fewer at the end of the source. */
  default byte[] bytes(long position, int length) throws IOException {
    byte[] bytes = new byte[(int) available(position, length)];
    int count = read(position, bytes, 0, bytes.length);
    return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
  }

  /** Like {@link #bytes}, for reading numbers. */
  default ByteBuffer fields(long position, int length, ByteOrder order) throws IOException {
    return ByteBuffer.wrap(bytes(position, length)).order(order);
  }

  /** Reads an unsigned 32-bit number, which must be there. */
  default long unsignedInt(long position, ByteOrder order) throws IOException {
    return Integer.toUnsignedLong(fields(position, Integer.BYTES, order).getInt());
  }

  /** Like {@link #bytes}, with a character for each byte. */
  default String text(long position, int length) throws IOException {
    return new String(bytes(position, length), ISO_8859_1);
  }

  /** A range that is read only when it is needed. */
  default Bytes slice(long position, long length) {
    return new Bytes(this, position, length);
  }

  /** All of the bytes, for which a pipe is read to its end. */
  default Bytes all() throws IOException {
    return slice(0, size());
  }

  /** A view of another source closes nothing, as that belongs to whoever opened it. */
  @Override
  default void close() throws IOException {}
}
