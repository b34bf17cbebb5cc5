package clipit.io.meta;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * ID3v2 tags to and from {@link Metadata}. Between two containers that take one, it crosses whole.
 */
public final class Id3Metadata {
  private static final int LONGEST_PICTURE_HEADER = 4096;
  private static final long LARGEST_TAG = 1 << 27;

  private Id3Metadata() {}

  public static void read(Bytes bytes, Metadata into) throws IOException {
    if (bytes.size() == 0) {
      return;
    }
    Id3Tag tag = Id3Tag.parse(bytes);
    List<String> unknown = new ArrayList<>();
    if (tag == null || !tag.isUnderstood()) {
      unknown.add("a damaged ID3 tag");
    }
    for (Id3Frame frame : tag == null ? List.<Id3Frame>of() : tag.frames()) {
      if (!frame.isStale() && !read(frame, into)) {
        unknown.add("ID3 frame " + frame.id());
      }
    }
    into.add(new Metadata.Part(Metadata.Family.ID3, "ID3 ", bytes, unknown));
  }

  /** Returns whether the frame was understood. */
  private static boolean read(Id3Frame frame, Metadata into) throws IOException {
    if (frame.id().equals("APIC") || frame.id().equals("PIC")) {
      return readPicture(frame, into);
    }
    String name = TagNames.ID3.common(frame.id());
    boolean described = frame.hasLanguage() || frame.id().equals("TXXX");
    if ((name == null && !described)
        || frame.body().size() == 0
        || frame.body().size() > Metadata.LONGEST_TEXT) {
      return frame.id().equals("TLEN");
    }
    List<String> strings = frame.strings(Metadata.LONGEST_TEXT);
    if (described && !strings.get(0).isEmpty()) {
      name = strings.get(0);
    }
    for (String value : strings.subList(described ? 1 : 0, strings.size())) {
      into.add(new Tag(name == null ? "COMMENT" : name, value));
    }
    return true;
  }

  private static boolean readPicture(Id3Frame frame, Metadata into) throws IOException {
    Bytes content = frame.content();
    byte[] start = content.bytes(0, LONGEST_PICTURE_HEADER);
    boolean old = frame.id().equals("PIC");
    int typeAt = old ? 4 : Id3Frame.endOfString(start, 1, 0) + 1;
    if (typeAt + 1 >= start.length || content.size() < frame.body().size() / 2) {
      return false;
    }
    int end = Id3Frame.endOfString(start, typeAt + 1, start[0]);
    String format = content.text(1, old ? 3 : typeAt - 2);
    into.add(
        new Picture(
            start[typeAt] & 0xFF,
            !old ? format : format.equalsIgnoreCase("PNG") ? "image/png" : "image/jpeg",
            new String(start, typeAt + 1, end - typeAt - 1, Id3Frame.charset(start[0])),
            content.from((long) end + Id3Frame.unit(start[0]))));
    return true;
  }

  /**
   * Takes the tags and pictures, and returns a tag that holds them. It is empty if they are only
   * tags for which the container has found another place.
   */
  public static Bytes write(Metadata from, List<Tag> placed) throws IOException {
    List<Metadata.Part> parts = from.takeParts(Metadata.Family.ID3);
    Id3Tag old = parts.isEmpty() ? null : Id3Tag.parse(parts.get(0).body());
    for (Metadata.Part part : parts.subList(old == null ? 0 : 1, parts.size())) {
      part.names().forEach(from::addOther);
    }
    Metadata held = new Metadata();
    if (old != null) {
      read(parts.get(0).body(), held);
    }
    Set<Tag> heldTags = new HashSet<>(held.tags());
    from.takeTags(heldTags::contains);
    Set<Long> heldSizes = new HashSet<>();
    held.takePictures(picture -> true).forEach(picture -> heldSizes.add(picture.data().size()));
    from.takePictures(picture -> heldSizes.contains(picture.data().size()));
    if (old != null && (old.version() == 2 || !old.isUnderstood())) {
      return old.edited(List.of());
    }

    int version = old == null ? 4 : old.version();
    Set<String> heldNames = new HashSet<>();
    heldTags.forEach(tag -> heldNames.add(tag.name()));
    List<Tag> tags = from.takeTags(tag -> !heldNames.contains(tag.name()));
    long[] room = {LARGEST_TAG};
    List<Picture> pictures = from.takePictures(picture -> (room[0] -= picture.data().size()) > 0);
    if (old != null) {
      return old.edited(frames(tags, pictures, version));
    }
    if (tags.isEmpty() && pictures.isEmpty()) {
      return Bytes.EMPTY;
    }
    // Most players read either this tag or the container's own, so it repeats those.
    tags.addAll(0, placed);
    return Id3Tag.assemble(version, 0, frames(tags, pictures, version));
  }

  private static List<Bytes> frames(List<Tag> tags, List<Picture> pictures, int version) {
    Map<String, StringJoiner> values = new LinkedHashMap<>();
    for (Tag tag : tags) {
      values.computeIfAbsent(tag.name(), name -> new StringJoiner("\0")).add(tag.value());
    }
    Bytes encoding = Bytes.of(version == 4 ? "\3" : "\1");
    List<Bytes> frames = new ArrayList<>();
    for (Map.Entry<String, StringJoiner> tag : values.entrySet()) {
      String own = TagNames.ID3.own(tag.getKey());
      String id = own == null ? "TXXX" : version == 3 && own.equals("TDRC") ? "TYER" : own;
      Bytes description = own == null ? ended(tag.getKey(), version) : Bytes.EMPTY;
      if (id.equals("COMM") || id.equals("USLT")) {
        description = Bytes.join(Bytes.of("XXX"), ended("", version));
      }
      frames.add(
          frame(id, version, encoding, description, text(tag.getValue().toString(), version)));
    }
    for (Picture picture : pictures) {
      Bytes kind = Bytes.of(picture.mimeType() + "\0" + (char) (picture.type() & 0xFF));
      frames.add(
          frame(
              "APIC",
              version,
              encoding,
              kind,
              ended(picture.description(), version),
              picture.data()));
    }
    return frames;
  }

  private static Bytes text(String text, int version) {
    return Bytes.of(text.getBytes(version == 4 ? UTF_8 : UTF_16));
  }

  private static Bytes ended(String text, int version) {
    return text(text + "\0", version);
  }

  private static Bytes frame(String id, int version, Bytes... parts) {
    Bytes body = Bytes.join(parts);
    long size = version == 4 ? Id3Tag.toSyncSafe(body.size()) : body.size();
    return Bytes.join(Bytes.of(id), Bytes.ofInt(size, BIG_ENDIAN), Bytes.zeros(2), body);
  }
}
