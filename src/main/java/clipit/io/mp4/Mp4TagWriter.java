package clipit.io.mp4;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.meta.Picture;
import clipit.io.meta.Tag;
import clipit.io.meta.TagNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Puts tags and cover art into an MP4 file that ends with its index, so that no audio moves. */
public final class Mp4TagWriter {
  private static final int JPEG = 13;
  private static final int PNG = 14;

  /** These items hold a number of so many bytes. */
  private static final Map<String, Integer> NUMBERS =
      Map.of("tmpo", 2, "cpil", 1, "pcst", 1, "shwm", 1, "\u00a9mvi", 2, "\u00a9mvc", 2);

  private Mp4TagWriter() {}

  /** Takes the tags and pictures. The priming and the length are also stated as iTunes does. */
  public static Bytes tagged(Bytes file, Metadata from, long priming, long frames)
      throws IOException {
    List<Bytes> items = new ArrayList<>();
    for (Tag tag : Tag.joined(Tag.withTotalsJoined(from.takeTags(tag -> true)), "\0")) {
      items.add(item(tag));
    }
    List<Bytes> covers = new ArrayList<>();
    for (Picture picture :
        from.takePictures(picture -> picture.mimeType().matches("(?i)image/(jpe?g|png)"))) {
      covers.add(data(picture.mimeType().endsWith("ng") ? PNG : JPEG, picture.data()));
      if (picture.type() != Picture.FRONT_COVER && picture.type() != 0) {
        from.addOther("the types of pictures");
      }
    }
    items.add(covers.isEmpty() ? Bytes.EMPTY : Box.of("covr", Bytes.join(covers)));

    items.add(
        freeform(
            "iTunSMPB",
            text(
                String.format(
                        Locale.ROOT,
                        " 00000000 %08X %08X %016X",
                        priming,
                        Math.floorMod(-priming - frames, 1024),
                        frames)
                    + " 00000000".repeat(8))));
    Bytes meta =
        Box.of(
            "meta",
            Bytes.zeros(4),
            Box.of("hdlr", Bytes.zeros(8), Bytes.of("mdirappl"), Bytes.zeros(9)),
            Box.of("ilst", Bytes.join(items)));
    Bytes movie = Box.find(file, "moov");
    return Bytes.join(
        without(file, "moov"),
        Box.of(
            "moov",
            without(movie, "udta"),
            Box.of("udta", without(Box.find(movie, "udta"), "meta"), meta)));
  }

  private static Bytes without(Bytes parent, String type) throws IOException {
    return Bytes.join(
        Box.allIn(parent).stream()
            .filter(box -> !box.type().equals(type))
            .map(Box::stored)
            .toList());
  }

  /** A value that does not fit its item's form is kept as text under its own name. */
  private static Bytes item(Tag tag) {
    String own = Objects.requireNonNullElse(TagNames.MP4.own(tag.name()), "");
    boolean pair = own.equals("trkn") || own.equals("disk");
    Integer size = NUMBERS.get(own);
    if (pair && tag.value().matches("\\d{1,4}(/\\d{1,4})?")) {
      String[] parts = (tag.value() + "/0").split("/", -1);
      return Box.of(
          own,
          data(
              0,
              Bytes.join(
                  number(parts[0], 4),
                  number(parts[1], 2),
                  Bytes.zeros(own.equals("trkn") ? 2 : 0))));
    }
    if (size != null && tag.value().matches("\\d{1," + 2 * size + "}")) {
      return Box.of(own, data(Mp4Tags.INTEGER, number(tag.value(), size)));
    }
    Bytes values =
        Bytes.join(Arrays.stream(tag.value().split("\0", -1)).map(Mp4TagWriter::text).toList());
    return own.length() == 4 && !pair && size == null
        ? Box.of(own, values)
        : freeform(own.length() > 4 ? own : tag.name(), values);
  }

  private static Bytes number(String digits, int size) {
    return Bytes.ofInt(Integer.parseInt(digits), BIG_ENDIAN).from(4L - size);
  }

  private static Bytes freeform(String name, Bytes values) {
    return Box.of(
        Mp4Tags.FREEFORM,
        Box.of("mean", Bytes.zeros(4), Bytes.of("com.apple.iTunes")),
        Box.of("name", Bytes.zeros(4), Bytes.of(name.getBytes(UTF_8))),
        values);
  }

  private static Bytes text(String value) {
    return data(Mp4Tags.UTF8, Bytes.of(value.getBytes(UTF_8)));
  }

  private static Bytes data(int type, Bytes value) {
    return Box.of("data", Bytes.ofInt(type, BIG_ENDIAN), Bytes.zeros(4), value);
  }
}
