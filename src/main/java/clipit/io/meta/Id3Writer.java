package clipit.io.meta;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Makes an ID3v2 tag from {@link Metadata}, adding to the input's own tag if it had one. */
public final class Id3Writer {
  private static final long LARGEST_TAG = 1 << 27;
  private static final int MOST_ENTRIES = 255;
  private static final int NEWEST = 4;

  private final int version;
  private final List<Bytes> frames = new ArrayList<>();

  private Id3Writer(int version) {
    this.version = version;
  }

  /**
   * Takes the tags and pictures, and returns a tag that holds them. It is empty if they are only
   * tags for which the container has found another place.
   */
  public static Bytes write(Metadata from, List<Tag> placed) throws IOException {
    return write(from, placed, List.of(), 0, 0);
  }

  /** The chapters are in order, and the last ends with the audio. An old tag keeps its own. */
  public static Bytes write(
      Metadata from, List<Tag> placed, List<Marker> chapters, int sampleRate, long length)
      throws IOException {
    List<Metadata.Part> parts = from.takeParts(Metadata.Family.ID3);
    Id3Tag old = parts.isEmpty() ? null : Id3Tag.parse(parts.get(0).body());
    parts.stream().skip(old == null ? 0 : 1).forEach(part -> part.names().forEach(from::addOther));
    Metadata held = new Metadata();
    Id3Metadata.read(old == null ? Bytes.EMPTY : parts.get(0).body(), sampleRate, held);
    takeHeld(from, held);
    if (old != null && (old.version() == 2 || !old.isUnderstood())) {
      return old.edited(List.of());
    }

    Id3Writer writer = new Id3Writer(old == null ? NEWEST : old.version());
    List<Tag> tags = from.takeTags(tag -> !held.hasTag(tag.name()));
    long[] room = {LARGEST_TAG};
    List<Picture> pictures = from.takePictures(picture -> (room[0] -= picture.data().size()) > 0);
    if (old == null
        && (!tags.isEmpty() || !pictures.isEmpty() || Tag.joined(placed).size() < placed.size())) {
      // Most players read either this tag or the container's own, so it repeats those.
      tags.addAll(0, placed);
    }
    Tag.joined(Tag.withTotalsJoined(tags), "\0").forEach(writer::add);
    pictures.forEach(writer::add);
    if (held.takeChapters().isEmpty() && !chapters.isEmpty()) {
      writer.addChapters(chapters, sampleRate, length);
    }
    return old != null
        ? old.edited(writer.frames)
        : writer.frames.isEmpty() ? Bytes.EMPTY : Id3Tag.assemble(NEWEST, 0, writer.frames);
  }

  /** Takes what the old tag holds already. */
  private static void takeHeld(Metadata from, Metadata held) {
    from.takeTags(new HashSet<>(held.tags())::contains);
    Set<Long> sizes = new HashSet<>();
    held.takePictures(picture -> true).forEach(picture -> sizes.add(picture.data().size()));
    from.takePictures(picture -> sizes.contains(picture.data().size()));
  }

  private void add(Picture picture) {
    add(
        "APIC",
        encoding(),
        Bytes.of(picture.mimeType() + "\0" + (char) (picture.type() & 0xFF)),
        text(picture.description() + "\0"),
        picture.data());
  }

  private void add(Tag tag) {
    String own = Objects.requireNonNullElse(TagNames.ID3.own(tag.name()), "");
    boolean ascii = tag.value().matches("[ -~]+");
    if (own.length() != 4 || (!ascii && (own.startsWith("W") || own.equals("UFID")))) {
      add(
          "TXXX",
          encoding(),
          text((own.length() > 4 ? own : tag.name()) + "\0"),
          text(tag.value()));
      return;
    }
    switch (own) {
      case "UFID" -> add(own, Bytes.of(Id3Metadata.MUSICBRAINZ + tag.value()));
      case "WCOP", "WOAR" -> add(own, Bytes.of(tag.value()));
      case "COMM", "USLT" -> add(own, encoding(), Bytes.of("XXX"), text("\0"), text(tag.value()));
      default ->
          add(version < NEWEST && own.equals("TDRC") ? "TYER" : own, encoding(), text(tag.value()));
    }
  }

  /** A table of contents lists up to 255 chapters, so more need several. */
  private void addChapters(List<Marker> chapters, int sampleRate, long length) {
    List<String> ids = IntStream.range(0, chapters.size()).mapToObj(i -> "ch" + i + "\0").toList();
    List<String> tables = new ArrayList<>();
    for (int first = 0; ids.size() > MOST_ENTRIES && first < ids.size(); first += MOST_ENTRIES) {
      tables.add("toc" + first + "\0");
      addTable(
          "toc" + first + "\0\1", ids.subList(first, Math.min(ids.size(), first + MOST_ENTRIES)));
    }
    addTable("toc\0\3", tables.isEmpty() ? ids : tables);
    for (int i = 0; i < chapters.size(); i++) {
      Marker chapter = chapters.get(i);
      long end =
          chapter.length() > 0
              ? chapter.position() + chapter.length()
              : i + 1 < chapters.size() ? chapters.get(i + 1).position() : length;
      ByteBuffer times =
          ByteBuffer.allocate(16)
              .putInt((int) Math.round(1000.0 * (double) chapter.position() / sampleRate))
              .putInt(
                  (int)
                      Math.round(1000.0 * (double) Math.max(end, chapter.position()) / sampleRate))
              .putLong(-1);
      add(
          "CHAP",
          Bytes.of(ids.get(i)),
          Bytes.of(times),
          chapter.label().isEmpty()
              ? Bytes.EMPTY
              : frame("TIT2", encoding(), text(chapter.label())));
    }
  }

  private void addTable(String idAndFlags, List<String> entries) {
    add("CTOC", Bytes.of(idAndFlags + (char) entries.size() + String.join("", entries)));
  }

  /**
   * Returns a tag whose positions in frames have moved. Anything but a tag is returned as it is.
   */
  public static Bytes moved(Bytes bytes, Timebase timebase) throws IOException {
    Id3Tag tag = timebase.moves() ? Id3Tag.parse(bytes) : null;
    if (tag == null) {
      return bytes;
    }
    Id3Writer writer = new Id3Writer(tag.version());
    Set<Id3Frame> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Id3Frame frame : tag.frames()) {
      List<String> strings =
          frame.id().equals("TXXX") ? frame.strings(256, new Metadata()) : List.of();
      Tag old = strings.size() == 2 ? new Tag(strings.get(0), strings.get(1)) : new Tag("", "");
      Tag now = PositionTags.moved(old, timebase);
      if (!now.value().equals(old.value())) {
        dropped.add(frame);
        writer.add(
            "TXXX",
            writer.encoding(),
            writer.text(strings.get(0) + "\0"),
            writer.text(now.value()));
      }
    }
    return tag.edited(dropped::contains, tag.version() == 2 ? List.of() : writer.frames);
  }

  private Bytes encoding() {
    return Bytes.of(version == NEWEST ? "\3" : "\1");
  }

  private Bytes text(String text) {
    return Bytes.of(text.getBytes(version == NEWEST ? UTF_8 : UTF_16));
  }

  private void add(String id, Bytes... parts) {
    frames.add(frame(id, parts));
  }

  private Bytes frame(String id, Bytes... parts) {
    Bytes body = Bytes.join(parts);
    long size = version == NEWEST ? Id3Tag.toSyncSafe(body.size()) : body.size();
    return Bytes.join(Bytes.of(id), Bytes.ofInt(size, BIG_ENDIAN), Bytes.zeros(2), body);
  }
}
