package clipit.io.ogg;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.file.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds the pages whose checksums are right, and passes over whatever lies between them. */
final class PageReader {
  private static final int CAPTURE_PATTERN = 0x5367674F;

  final ByteSource source;
  private final ByteBuffer buffer = ByteBuffer.allocate(Page.LARGEST).order(LITTLE_ENDIAN).limit(0);
  private long filledTo;
  private boolean keeps = true;
  private @Nullable Page next;

  PageReader(ByteSource source, long start) {
    this.source = source;
    filledTo = start;
  }

  /** From here on, the bytes of a pipe are not put aside to be read again. */
  void stopKeeping() {
    keeps = false;
  }

  boolean keeps() {
    return keeps;
  }

  /** Returns the next page without passing it; null at the end. */
  @Nullable Page peek() throws IOException {
    while (next == null && fill(Page.HEADER)) {
      next = buffer.getInt(buffer.position()) == CAPTURE_PATTERN ? parse() : null;
      if (next == null) {
        buffer.get();
      }
    }
    return next;
  }

  void pass() {
    next = null;
  }

  private @Nullable Page parse() throws IOException {
    int segments = buffer.get(buffer.position() + Page.HEADER - 1) & 0xFF;
    if (!fill(Page.HEADER + segments)) {
      return null;
    }
    byte[] lacing = new byte[segments];
    buffer.get(buffer.position() + Page.HEADER, lacing);
    int size = Page.HEADER + segments;
    for (byte segment : lacing) {
      size += segment & 0xFF;
    }
    if (!fill(size)
        || Page.crc(buffer.array(), buffer.position(), size)
            != buffer.getInt(buffer.position() + Page.CRC_AT)) {
      return null;
    }
    int at = buffer.position();
    byte[] body = new byte[size - Page.HEADER - segments];
    buffer.position(at + Page.HEADER + segments).get(body);
    return new Page(
        buffer.get(at + 5),
        buffer.getLong(at + 6),
        buffer.getInt(at + 14),
        buffer.getInt(at + 18),
        lacing,
        body,
        filledTo - buffer.remaining() - body.length);
  }

  /** Returns whether so many bytes are there. */
  private boolean fill(int count) throws IOException {
    if (buffer.remaining() < count) {
      buffer.compact();
      int read =
          keeps
              ? source.read(filledTo, buffer.array(), buffer.position(), buffer.remaining())
              : source.consume(filledTo, buffer.array(), buffer.position(), buffer.remaining());
      filledTo += read;
      buffer.position(buffer.position() + read).flip();
    }
    return buffer.remaining() >= count;
  }
}
