package clipit.io.meta;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Writes the frames of a tag again, for a new MP3 and perhaps in another version. */
final class Id3Conversion {
  /**
   * These are the fields of the frames that have an encoding byte, after that: a digit for so many
   * bytes, l for Latin-1 and e for encoded text, each up to its NUL, and t for encoded text up to
   * the end. The rest is copied.
   */
  private static final Map<String, String> FIELDS =
      Map.of(
          "COMM", "3et", "USLT", "3et", "USER", "3t", "APIC", "l1e", "GEOB", "lee", "WXXX", "e",
          "OWNE", "l8t", "COMR", "l8l1ee");

  private final Id3Tag tag;
  private final Id3Frames frames;
  private final Metadata lost;
  private final List<String> people = new ArrayList<>();

  private Id3Conversion(Id3Tag tag, int version, Metadata lost) {
    this.tag = tag;
    this.lost = lost;
    frames = new Id3Frames(version);
  }

  /**
   * Returns the tag without what points into the old stream. The frames that cannot follow are
   * named.
   */
  static Bytes convert(Id3Tag tag, int version, Metadata lost) throws IOException {
    Id3Conversion conversion = new Id3Conversion(tag, version, lost);
    Set<Id3Frame> replaced = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Id3Frame frame : tag.frames) {
      if (frame.countsPackets()) {
        lost.addOther("ID3 frame " + frame.id());
        replaced.add(frame);
      } else if (!frame.isStale() && (version != tag.version || hasOffsets(frame))) {
        conversion.add(frame, true);
        replaced.add(frame);
      }
    }
    if (!conversion.people.isEmpty()) {
      conversion.frames.add(
          version == 4 ? "TIPL" : "IPLS", conversion.frames.strings("", conversion.people));
    }
    return version == tag.version
        ? tag.edited(replaced::contains, conversion.frames.all)
        : Id3Tag.assemble(version, 0, conversion.frames.all);
  }

  private static boolean hasOffsets(Id3Frame frame) throws IOException {
    Bytes content = frame.id().equals("CHAP") ? frame.content() : Bytes.EMPTY;
    ByteBuffer times =
        content.fields(afterString(content, 0), Id3Metadata.CHAPTER_TIMES, BIG_ENDIAN);
    return times.limit() == Id3Metadata.CHAPTER_TIMES && times.getLong(Long.BYTES) != -1;
  }

  private static long afterString(Bytes bytes, long at) throws IOException {
    return at + Id3Frame.endOfString(bytes.bytes(at, Metadata.LONGEST_NAME), 0, 0) + 1;
  }

  private void add(Id3Frame frame, boolean outermost) throws IOException {
    String id = frame.id();
    Bytes content = frame.content();
    boolean text = id.startsWith("T") || Set.of("IPLS", "GRP1", "MVNM", "MVIN").contains(id);
    if (id.equals("PIC") && content.size() > 4) {
      String format = content.text(1, 3).toLowerCase(Locale.ROOT).replace("jpg", "jpeg");
      frames.add("APIC", content.slice(0, 1), Bytes.of("image/" + format + "\0"), content.from(4));
    } else if (id.length() < 4
        || content.size() == 0
        || (text && content.size() > Metadata.LONGEST_TEXT)) {
      lost.addOther("ID3 frame " + id);
    } else if (text) {
      addText(id, frame.strings(Metadata.LONGEST_TEXT, lost));
    } else if (outermost && (id.equals("CHAP") || id.equals("CTOC"))) {
      addWithInnerFrames(id, content);
    } else {
      addOther(id, content);
    }
  }

  /** Version 2.3 lacks two of the encodings that a frame's strings may have. */
  private void addOther(String id, Bytes content) throws IOException {
    if (frames.version == 4
        || content.bytes(0, 1)[0] < 2
        || !(FIELDS.containsKey(id) || id.equals("SYLT"))) {
      frames.add(id, content);
    } else if (id.equals("SYLT")) {
      lost.addOther("ID3 frame " + id);
    } else {
      frames.add(id, asUtf16(content, Objects.requireNonNull(FIELDS.get(id))));
    }
  }

  private void addText(String id, List<String> strings) throws IOException {
    switch (id) {
      case "TDAT", "TIME" -> {}
      case "TYER" -> frames.addText("TDRC", List.of(tag.date(strings.get(0))));
      case "TORY" -> frames.addText("TDOR", strings);
      case "TIPL", "TMCL", "IPLS" -> people.addAll(strings);
      case "TXXX" -> frames.addUserText(strings.get(0), strings.subList(1, strings.size()));
      default -> frames.addText(id, strings);
    }
  }

  /** A chapter has times and byte offsets after its id, and a table of contents a list of ids. */
  private void addWithInnerFrames(String id, Bytes content) throws IOException {
    long at = afterString(content, 0);
    Bytes head;
    if (id.equals("CHAP")) {
      Bytes noOffsets = Bytes.of(ByteBuffer.allocate(Long.BYTES).putLong(-1));
      head = Bytes.join(content.slice(0, at + Long.BYTES), noOffsets);
    } else {
      byte[] count = content.bytes(at + 1, 1);
      at += 2;
      for (int entry = 0; count.length > 0 && entry < (count[0] & 0xFF); entry++) {
        at = afterString(content, at);
      }
      head = content.slice(0, at);
    }
    Id3Conversion inner = new Id3Conversion(tag, frames.version, lost);
    Bytes rest = content.from(head.size());
    for (Id3Frame frame = Id3Frame.at(rest, 0, tag.version, false);
        frame != null && frames.version != tag.version;
        frame = Id3Frame.at(rest, 0, tag.version, false)) {
      inner.add(frame, false);
      rest = rest.from(frame.stored().size());
    }
    frames.add(id, head, frames.version == tag.version ? rest : Bytes.join(inner.frames.all));
  }

  /** Version 2.3 lacks UTF-8, and UTF-16 without a byte order mark. */
  private Bytes asUtf16(Bytes content, String fields) throws IOException {
    byte[] bytes = content.bytes(0, Metadata.LONGEST_TEXT);
    List<Bytes> parts = new ArrayList<>(List.of(Bytes.of("\1")));
    int at = 1;
    for (int i = 0; i < fields.length(); i++) {
      char field = fields.charAt(i);
      int start = Math.min(at, bytes.length);
      if (field == 'e' || field == 't') {
        int end = Id3Frame.endOfString(bytes, start, bytes[0]);
        String text = Id3Frame.decode(Arrays.copyOfRange(bytes, start, end), bytes[0], lost);
        parts.add(Id3Frames.encoded(text + (field == 'e' ? "\0" : ""), 1));
        at = end + Id3Frame.unit(bytes[0]);
      } else {
        at = field == 'l' ? Id3Frame.endOfString(bytes, start, 0) + 1 : start + field - '0';
        parts.add(content.slice(start, (long) at - start));
      }
    }
    parts.add(fields.endsWith("t") ? Bytes.EMPTY : content.from(at));
    return Bytes.join(parts);
  }
}
