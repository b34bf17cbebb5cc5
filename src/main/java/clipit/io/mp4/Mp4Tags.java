package clipit.io.mp4;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Bytes;
import clipit.io.meta.Genres;
import clipit.io.meta.Metadata;
import clipit.io.meta.Picture;
import clipit.io.meta.TagNames;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** The tags and cover art of an MP4 file, as iTunes keeps them. */
public final class Mp4Tags {
  static final String FREEFORM = "----";
  static final int UTF8 = 1;
  static final int INTEGER = 21;

  private static final int UTF16 = 2;
  private static final int DATA_HEADER = 8;

  private Mp4Tags() {}

  private static List<Box> items(Bytes file) throws IOException {
    Bytes meta = Box.find(file, "moov", "udta", "meta");
    // QuickTime's meta box has no version in front. Its items are numbered if they have keys.
    Bytes boxes = meta.from(meta.text(4, 4).equals("hdlr") ? 0 : 4);
    return Box.find(boxes, "keys").size() > 0 ? List.of() : Box.allIn(Box.find(boxes, "ilst"));
  }

  private static String nameOf(Box item) throws IOException {
    return item.type().equals(FREEFORM)
        ? new String(Box.find(item.body(), "name").bytes(4, 256), UTF_8)
        : item.type();
  }

  static String gaplessInfo(Bytes file) throws IOException {
    for (Box item : items(file)) {
      if (nameOf(item).equals("iTunSMPB")) {
        return Box.find(item.body(), "data").text(DATA_HEADER, 256);
      }
    }
    return "";
  }

  /** Returns whether the file has such tags. */
  public static boolean read(Bytes file, Metadata into) throws IOException {
    List<Box> items = items(file);
    for (Box item : items) {
      for (Box data : Box.allIn(item.body())) {
        if (data.type().equals("data") && data.body().size() > DATA_HEADER) {
          read(
              nameOf(item),
              item.type().equals(FREEFORM),
              data.body().bytes(3, 1)[0],
              data.body().from(DATA_HEADER),
              into);
        }
      }
    }
    return !items.isEmpty();
  }

  private static void read(String name, boolean freeform, int type, Bytes value, Metadata into)
      throws IOException {
    byte[] bytes = value.bytes(0, name.equals("covr") ? 0 : Metadata.LONGEST_TEXT);
    ByteBuffer fields = ByteBuffer.wrap(Arrays.copyOf(bytes, 6));
    switch (name) {
      case "covr" -> into.add(Picture.of(Picture.FRONT_COVER, "", value));
      case "trkn", "disk" ->
          into.addNumbered(
              TagNames.MP4.tag(
                  name,
                  (fields.getChar(2) == 0 ? "" : "" + (int) fields.getChar(2))
                      + (fields.getChar(4) == 0 ? "" : "/" + (int) fields.getChar(4))));
      case "gnre" -> into.add(TagNames.MP4.tag(name, Genres.named(fields.getChar(0) - 1)));
      case "pgap", "Encoding Params" -> {}
      default -> {
        boolean text = type == UTF8 || type == UTF16;
        if ((!freeform && TagNames.MP4.common(name) == null)
            || (!text && bytes.length > Long.BYTES)
            || bytes.length < value.size()) {
          into.addOther("tag " + name);
        } else {
          into.add(
              TagNames.MP4.tag(
                  name,
                  !text
                      ? new BigInteger(1, bytes).toString()
                      : type == UTF16 ? new String(bytes, UTF_16) : into.text(bytes)));
        }
      }
    }
  }
}
