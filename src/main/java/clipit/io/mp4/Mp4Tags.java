package clipit.io.mp4;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Bytes;
import clipit.io.meta.GaplessInfo;
import clipit.io.meta.Genres;
import clipit.io.meta.Metadata;
import clipit.io.meta.Picture;
import clipit.io.meta.PositionTags;
import clipit.io.meta.Tag;
import clipit.io.meta.TagNames;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The tags and cover art of an MP4 file, as iTunes keeps them. */
public final class Mp4Tags {
  static final String FREEFORM = "----";
  static final int UTF8 = 1;
  static final int INTEGER = 21;

  private static final int UTF16 = 2;
  private static final int DATA_HEADER = 8;

  private Mp4Tags() {}

  /** QuickTime's meta box has no version in front. */
  static Bytes inMeta(Bytes file) throws IOException {
    Bytes meta = Box.find(file, "moov", "udta", "meta");
    return meta.from(meta.text(4, 4).equals("hdlr") ? 0 : 4);
  }

  /** Whether the items are numbered, with their names in a list of keys. ffprobe reads those. */
  static boolean hasKeys(Bytes file) throws IOException {
    return Box.find(inMeta(file), "keys").size() > 0;
  }

  static List<Box> items(Bytes file) throws IOException {
    return hasKeys(file) ? List.of() : Box.allIn(Box.find(inMeta(file), "ilst"));
  }

  static String nameOf(Box item) throws IOException {
    return item.type().equals(FREEFORM)
        ? new String(Box.find(item.body(), "name").bytes(4, Metadata.LONGEST_NAME), UTF_8)
        : item.type();
  }

  static String gaplessInfo(Bytes file) throws IOException {
    for (Box item : items(file)) {
      if (nameOf(item).equals(GaplessInfo.NAME)) {
        return Box.find(item.body(), "data").text(DATA_HEADER, 256);
      }
    }
    return "";
  }

  /** Whether an item of that name tells how loud the old samples were, or how they were coded. */
  static boolean isStale(String name) {
    return Tag.isStale(name) || name.equals("Encoding Params");
  }

  /**
   * Returns whether the file has such tags. All of its metadata is also kept whole, for another MP4
   * file.
   */
  public static boolean read(Bytes file, Metadata into) throws IOException {
    List<Box> items = items(file);
    Set<String> unread = new LinkedHashSet<>();
    for (Box item : items) {
      String name = nameOf(item);
      for (Box data : isStale(name) ? List.<Box>of() : Box.allIn(item.body())) {
        if (!data.whole() || !item.whole()) {
          into.addOther(name.equals("covr") ? "a damaged picture" : "damaged tags");
        } else if (data.type().equals("data")
            && data.body().size() > DATA_HEADER
            && !read(name, item.type().equals(FREEFORM), data.body(), into)) {
          unread.add("tag " + name);
        }
      }
    }
    if (items.size() == Box.MOST_BOXES) {
      into.addOther("tags beyond the first " + Box.MOST_BOXES);
    }
    into.add(new Metadata.Part(Metadata.Family.MP4, "", file, List.copyOf(unread)));
    return !items.isEmpty();
  }

  /** Returns whether the value is understood. */
  private static boolean read(String name, boolean freeform, Bytes data, Metadata into)
      throws IOException {
    int type = data.bytes(3, 1)[0];
    Bytes value = data.from(DATA_HEADER);
    byte[] bytes = value.bytes(0, name.equals("covr") ? 0 : Metadata.LONGEST_TEXT);
    ByteBuffer fields = ByteBuffer.wrap(Arrays.copyOf(bytes, 6));
    switch (name) {
      case "covr" -> into.add(Picture.of(Picture.FRONT_COVER, "", value));
      case "trkn", "disk" -> {
        String number = fields.getChar(2) == 0 ? "" : "" + (int) fields.getChar(2);
        String total = fields.getChar(4) == 0 ? "" : "/" + (int) fields.getChar(4);
        into.addNumbered(TagNames.MP4.tag(name, number + total));
      }
      case "gnre" -> into.add(TagNames.MP4.tag(name, Genres.named(fields.getChar(0) - 1)));
      case "pgap" -> {}
      default -> {
        boolean text = type == UTF8 || type == UTF16;
        // Type 0 leaves the form to the item, and for a vendor's that could be anything.
        boolean number =
            bytes.length <= Long.BYTES
                && (type == INTEGER || type == INTEGER + 1 || (type == 0 && !freeform));
        if ((!freeform && TagNames.MP4.common(name) == null)
            || !(text || number)
            || bytes.length < value.size()) {
          return false;
        }
        String plain = type == UTF8 ? into.text(bytes) : new String(bytes, UTF_16);
        into.add(TagNames.MP4.tag(name, text ? plain : new BigInteger(1, bytes).toString()));
      }
    }
    return true;
  }

  /**
   * Returns the body of a meta box without its stale keys, and with its positions moved. Each item
   * is named by the number of its key, so the items that follow are numbered anew.
   */
  static Bytes withFreshKeys(Bytes meta, Metadata now) throws IOException {
    int start = meta.text(4, 4).equals("hdlr") ? 0 : 4;
    List<Box> keys = Box.allIn(Box.find(meta.from(start), "keys").from(8));
    Map<String, Box> old = new HashMap<>();
    Box.allIn(Box.find(meta.from(start), "ilst")).forEach(item -> old.put(item.type(), item));
    List<Bytes> kept = new ArrayList<>();
    List<Bytes> items = new ArrayList<>();
    for (int key = 0; key < keys.size(); key++) {
      String name = keys.get(key).body().text(0, Metadata.LONGEST_NAME);
      Box item = old.get(itemType(key + 1));
      if (item != null && !isStale(name) && !now.isOutdated(name)) {
        kept.add(keys.get(key).stored());
        Bytes value =
            now.tags().stream()
                .filter(tag -> tag.name().equalsIgnoreCase(name))
                .filter(tag -> PositionTags.isPosition(tag.name()))
                .map(tag -> Mp4TagWriter.text(tag.value()))
                .findFirst()
                .orElse(item.body());
        items.add(Box.of(itemType(kept.size()), value));
      }
    }
    Bytes list = Bytes.join(Bytes.zeros(4), Bytes.ofInt(kept.size(), BIG_ENDIAN), Bytes.join(kept));
    Bytes boxes = Box.edited(meta.from(start), unused -> list, "keys");
    return keys.isEmpty()
        ? meta
        : Bytes.join(meta.slice(0, start), Box.edited(boxes, unused -> Bytes.join(items), "ilst"));
  }

  private static String itemType(int key) throws IOException {
    return Bytes.ofInt(key, BIG_ENDIAN).text(0, 4);
  }
}
