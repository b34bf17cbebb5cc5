package clipit.io.mp4;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A box of an MP4 file.
 *
 * @param stored the box with its header
 */
record Box(String type, Bytes stored, Bytes body) {
  private static final int MOST_BOXES = 10_000;

  static List<Box> allIn(Bytes parent) throws IOException {
    List<Box> found = new ArrayList<>();
    for (long at = 0; found.size() < MOST_BOXES && at + 8 <= parent.size(); ) {
      ByteBuffer header = parent.fields(at, 16, BIG_ENDIAN);
      int headerSize = header.getInt(0) == 1 && header.limit() == 16 ? 16 : 8;
      long size = headerSize == 16 ? header.getLong(8) : Integer.toUnsignedLong(header.getInt(0));
      size = size < headerSize || size > parent.size() - at ? parent.size() - at : size;
      found.add(
          new Box(
              parent.text(at + 4, 4),
              parent.slice(at, size),
              parent.slice(at + headerSize, size - headerSize)));
      at += size;
    }
    return found;
  }

  /** Returns the body of the first box along a path of types; empty if there is none. */
  static Bytes find(Bytes parent, String... path) throws IOException {
    Bytes body = parent;
    for (String type : path) {
      body =
          allIn(body).stream()
              .filter(box -> box.type.equals(type))
              .map(Box::body)
              .findFirst()
              .orElse(Bytes.EMPTY);
    }
    return body;
  }

  static Bytes of(String type, Bytes... parts) {
    Bytes body = Bytes.join(parts);
    return Bytes.join(Bytes.ofInt(8 + body.size(), BIG_ENDIAN), Bytes.of(type), body);
  }
}
