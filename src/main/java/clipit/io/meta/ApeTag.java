package clipit.io.meta;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An APE tag. Each item has its size, flags and key before its value.
 *
 * @param start of the items
 * @param whole whether they are all that the tag holds
 */
record ApeTag(long start, List<Item> items, Bytes footer, boolean whole) {
  static final int FOOTER = 32;

  private static final int SIZE_AT = 12;
  private static final int FLAGS_AT = 20;
  private static final int HAS_HEADER = 1 << 31;
  private static final int IS_HEADER = 1 << 29;
  private static final int BINARY = 2;
  private static final int MOST_VALUES = 10_000;

  record Item(String key, boolean binary, Bytes value, Bytes stored) {}

  /** Returns null unless the bytes end with such a tag. */
  static @Nullable ApeTag endingAt(Bytes bytes) throws IOException {
    Bytes footer = bytes.from(Math.max(0, bytes.size() - FOOTER));
    if (footer.size() < FOOTER || !footer.text(0, 8).equals("APETAGEX")) {
      return null;
    }
    long start =
        Math.max(0, bytes.size() - Math.max(FOOTER, footer.unsignedInt(SIZE_AT, LITTLE_ENDIAN)));
    List<Item> items = new ArrayList<>();
    Bytes rest = bytes.slice(start, bytes.size() - FOOTER - start);
    while (rest.size() > 9 && items.size() < MOST_VALUES) {
      String key = rest.text(8, Metadata.LONGEST_NAME).split("\0", 2)[0];
      long end = 9L + key.length() + rest.unsignedInt(0, LITTLE_ENDIAN);
      if (end > rest.size()) {
        break;
      }
      boolean binary = (rest.unsignedInt(4, LITTLE_ENDIAN) & BINARY) != 0;
      Bytes stored = rest.slice(0, end);
      items.add(new Item(key, binary, stored.from(9L + key.length()), stored));
      rest = rest.from(end);
    }
    return new ApeTag(start, items, footer, rest.text(0, FOOTER).replace("\0", "").isEmpty());
  }

  /**
   * Returns the text tags, adds the pictures, and names the other items. A picture starts with a
   * file name.
   */
  List<Tag> read(Metadata into, List<String> unread) throws IOException {
    Metadata read = new Metadata();
    for (Item item : items) {
      String lower = item.key.toLowerCase(Locale.ROOT);
      if (lower.startsWith("cover art")) {
        int back = lower.contains("back") ? Picture.FRONT_COVER + 1 : 0;
        Bytes data = item.value.from(item.value.text(0, 1024).indexOf('\0') + 1L);
        into.add(Picture.of(lower.contains("front") ? Picture.FRONT_COVER : back, "", data));
      } else if (item.binary || item.value.size() > Metadata.LONGEST_TEXT) {
        unread.add("APE tag " + item.key);
      } else {
        String name = TagNames.OTHER.tag(item.key, "").name();
        for (String one : into.text(item.value.bytes(0, Metadata.LONGEST_TEXT)).split("\0+", -1)) {
          read.add(new Tag(name, one));
        }
      }
    }
    if (!whole) {
      into.addOther("the rest of a damaged or overlong APE tag");
    }
    List<Tag> tags = read.takeTags(tag -> true);
    unread.addAll(read.names());
    return tags;
  }

  /** Returns the tag without its loudness figures; nothing if it has no other items. */
  Bytes withoutStale() throws IOException {
    List<Bytes> kept =
        items.stream().filter(item -> !Tag.isStale(item.key)).map(Item::stored).toList();
    Bytes body = Bytes.join(kept);
    Bytes size = Bytes.ofInt(body.size() + FOOTER, LITTLE_ENDIAN);
    Bytes count = Bytes.ofInt(kept.size(), LITTLE_ENDIAN);
    Bytes sized = footer.patched(SIZE_AT, Bytes.join(size, count));
    long flags = footer.unsignedInt(FLAGS_AT, LITTLE_ENDIAN);
    Bytes header =
        (flags & HAS_HEADER) == 0
            ? Bytes.EMPTY
            : sized.patched(FLAGS_AT, Bytes.ofInt(flags | IS_HEADER, LITTLE_ENDIAN));
    return kept.isEmpty() ? Bytes.EMPTY : Bytes.join(header, body, sized);
  }
}
