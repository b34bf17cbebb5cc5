package clipit.io.mp4;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A box of an MP4 file.
 *
 * @param stored the box with its header
 * @param whole false if it is cut off
 */
record Box(String type, Bytes stored, Bytes body, boolean whole) {
  static final int MOST_BOXES = 10_000;

  static List<Box> allIn(Bytes parent) throws IOException {
    List<Box> found = new ArrayList<>();
    for (long at = 0; found.size() < MOST_BOXES && at + 8 <= parent.size(); ) {
      ByteBuffer header = parent.fields(at, 16, BIG_ENDIAN);
      int headerSize = header.getInt(0) == 1 && header.limit() == 16 ? 16 : 8;
      long size = headerSize == 16 ? header.getLong(8) : Integer.toUnsignedLong(header.getInt(0));
      boolean whole = size == 0 || (size >= headerSize && size <= parent.size() - at);
      size = size < headerSize || size > parent.size() - at ? parent.size() - at : size;
      Bytes stored = parent.slice(at, size);
      found.add(new Box(parent.text(at + 4, 4), stored, stored.from(headerSize), whole));
      at += size;
    }
    return found;
  }

  /** Returns the body of the first box along a path of types; empty if there is none. */
  static Bytes find(Bytes parent, String... path) throws IOException {
    Bytes body = parent;
    for (String type : path) {
      Stream<Box> boxes = allIn(body).stream().filter(box -> box.type.equals(type));
      body = boxes.map(Box::body).findFirst().orElse(Bytes.EMPTY);
    }
    return body;
  }

  static Bytes of(String type, Bytes... parts) {
    Bytes body = Bytes.join(parts);
    return Bytes.join(Bytes.ofInt(8 + body.size(), BIG_ENDIAN), Bytes.of(type), body);
  }

  /** Makes a new body of an old one. */
  interface Edit {
    Bytes apply(Bytes body) throws IOException;
  }

  /** Returns the boxes of a parent, with the body of each one along a path of types edited. */
  static Bytes edited(Bytes parent, Edit edit, String... path) throws IOException {
    if (path.length == 0) {
      return edit.apply(parent);
    }
    List<Bytes> boxes = new ArrayList<>();
    String[] rest = Arrays.copyOfRange(path, 1, path.length);
    for (Box box : allIn(parent)) {
      boxes.add(box.type.equals(path[0]) ? of(box.type, edited(box.body, edit, rest)) : box.stored);
    }
    return Bytes.join(boxes);
  }

  /** Returns the whole boxes of a parent whose types pass the test. */
  static Bytes only(Bytes parent, Predicate<String> wanted) throws IOException {
    Stream<Box> kept = allIn(parent).stream().filter(box -> box.whole && wanted.test(box.type));
    return Bytes.join(kept.map(Box::stored).toList());
  }
}
