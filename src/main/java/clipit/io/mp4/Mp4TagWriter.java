package clipit.io.mp4;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.Bytes;
import clipit.io.meta.GaplessInfo;
import clipit.io.meta.Metadata;
import clipit.io.meta.Picture;
import clipit.io.meta.Tag;
import clipit.io.meta.TagNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes the boxes of an MP4 file that hold tags and cover art. */
final class Mp4TagWriter {
  /** These are the types of a picture's data. */
  private static final Map<String, Integer> PICTURES = Map.of("jpeg", 13, "png", 14, "bmp", 27);

  /** These items hold a number of so many bytes. */
  private static final Map<String, Integer> NUMBERS =
      Map.of("tmpo", 2, "cpil", 1, "pcst", 1, "shwm", 1, "\u00a9mvi", 2, "\u00a9mvc", 2);

  private Mp4TagWriter() {}

  /**
   * Takes the tags and pictures, and returns the meta box. The items of an old file are copied,
   * unless a tag of their name has changed.
   *
   * @param old empty unless the input is an MP4 file
   * @param gapless the priming and the length, as iTunes states them
   */
  static Bytes meta(Bytes old, Metadata from, String gapless) throws IOException {
    if (Mp4Tags.hasKeys(old)) {
      Bytes meta = Mp4Tags.withFreshKeys(Box.find(old, "moov", "udta", "meta"), from);
      from.takeTags(tag -> true);
      return Box.of("meta", meta);
    }
    Metadata held = new Metadata();
    Mp4Tags.read(old, held);
    from.takeHeld(held);
    List<Tag> tags = from.takeTags(tag -> true);
    Set<String> changed = tags.stream().map(Tag::name).collect(Collectors.toSet());
    List<Bytes> items = new ArrayList<>();
    for (Box item : Mp4Tags.items(old)) {
      String name = Mp4Tags.nameOf(item);
      if (item.whole()
          && !Mp4Tags.isStale(name)
          && !from.isOutdated(name)
          && !changed.contains(TagNames.MP4.tag(name, "").name())) {
        items.add(item.stored());
      }
    }
    Tag.joined(Tag.withTotalsJoined(tags), "\0").forEach(tag -> items.add(item(tag)));
    items.add(covers(from));
    items.add(freeform(GaplessInfo.NAME, text(gapless)));
    return Box.of(
        "meta",
        Bytes.zeros(4),
        Box.of("hdlr", Bytes.zeros(8), Bytes.of("mdirappl"), Bytes.zeros(9)),
        Box.of("ilst", Bytes.join(items)),
        Box.only(Mp4Tags.inMeta(old), type -> !Set.of("hdlr", "ilst", "free").contains(type)));
  }

  private static Bytes covers(Metadata from) throws IOException {
    List<Bytes> covers = new ArrayList<>();
    for (Picture picture : from.takePictures(picture -> true)) {
      Integer type = PICTURES.get(picture.format());
      if (type == null) {
        from.addOther("cover art");
        continue;
      }
      covers.add(data(type, picture.data()));
      if (picture.type() != Picture.FRONT_COVER && picture.type() != 0) {
        from.addOther("the types of pictures");
      }
    }
    return covers.isEmpty() ? Bytes.EMPTY : Box.of("covr", Bytes.join(covers));
  }

  /** A value that does not fit its item's form is kept as text under its own name. */
  private static Bytes item(Tag tag) {
    String own = Objects.requireNonNullElse(TagNames.MP4.own(tag.name()), "");
    boolean pair = own.equals("trkn") || own.equals("disk");
    Integer size = NUMBERS.get(own);
    if (pair && tag.value().matches("\\d{1,4}(/\\d{1,4})?")) {
      String[] parts = (tag.value() + "/0").split("/", -1);
      Bytes padding = Bytes.zeros(own.equals("trkn") ? 2 : 0);
      return Box.of(own, data(0, Bytes.join(number(parts[0], 4), number(parts[1], 2), padding)));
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
    Bytes vendor = Box.of("mean", Bytes.zeros(4), Bytes.of("com.apple.iTunes"));
    return Box.of(
        Mp4Tags.FREEFORM, vendor, Box.of("name", Bytes.zeros(4), Bytes.utf8(name)), values);
  }

  static Bytes text(String value) {
    return data(Mp4Tags.UTF8, Bytes.utf8(value));
  }

  private static Bytes data(int type, Bytes value) {
    return Box.of("data", Bytes.ofInt(type, BIG_ENDIAN), Bytes.zeros(4), value);
  }
}
