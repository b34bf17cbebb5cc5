package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;

/**
 * A chunk that stays where it is in its source until it is copied, with any changed first bytes.
 */
final class Chunk {
  static final int HEADER = 8;

  private final String id;
  private final ByteSource source;
  private final long offset;
  private final long size;
  private final byte[] start;

  Chunk(String id, ByteSource source, long offset, long size) {
    this(id, source, offset, size, new byte[0]);
  }

  private Chunk(String id, ByteSource source, long offset, long size, byte[] start) {
    this.id = id;
    this.source = source;
    this.offset = offset;
    this.size = size;
    this.start = start;
  }

  String id() {
    return id;
  }

  boolean is(String name) {
    return id.equals(name);
  }

  /** Where the body starts in the source. */
  long offset() {
    return offset;
  }

  long size() {
    return size;
  }

  long end() {
    return offset + size;
  }

  /** With header and pad byte. */
  long storedSize() {
    return HEADER + size + (size & 1);
  }

  /** Whether the source holds all that the size promises. */
  boolean isWhole() throws IOException {
    return source.available(offset, size) == size;
  }

  /** The start of the body as it is in the source, up to the limit. */
  byte[] body(int limit) throws IOException {
    return source.bytes(offset, (int) Math.min(size, limit));
  }

  Chunk withSize(long newSize) {
    return new Chunk(id, source, offset, newSize);
  }

  /** This chunk with its first bytes replaced. */
  Chunk startingWith(byte[] bytes) {
    return new Chunk(id, source, offset, size, bytes);
  }

  /** Another chunk in this one's place. */
  Chunk replacedBy(String newId, byte[] body) {
    return new Chunk(newId, source, offset, body.length, body);
  }

  void writeTo(WritableByteChannel out, ByteOrder order) throws IOException {
    ChannelIo.write(out, header(id, size, order));
    writeBodyTo(out);
    ChannelIo.write(out, ByteBuffer.allocate((int) (size & 1)));
  }

  void writeBodyTo(WritableByteChannel out) throws IOException {
    ChannelIo.write(out, ByteBuffer.wrap(start));
    ChannelIo.copy(source, offset + start.length, size - start.length, out);
  }

  static ByteBuffer header(String id, long size, ByteOrder order) {
    return ByteBuffer.allocate(HEADER).order(order).put(ascii(id)).putInt((int) size).flip();
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static String text(byte[] bytes, int from, int length) {
    return new String(
        bytes, from, Math.min(length, bytes.length - from), StandardCharsets.ISO_8859_1);
  }
}
