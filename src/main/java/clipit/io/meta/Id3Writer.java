package clipit.io.meta;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes an ID3v2 tag from {@link Metadata}, adding to the input's own tag if it had one. */
public final class Id3Writer {
  private static final long LARGEST_TAG = 1 << 27;
  private static final int MOST_ENTRIES = 255;

  /** These frames came with version 2.4, and no program reads them in an older tag. */
  private static final Set<String> NEW_IN_VERSION_4 = Set.of("TMOO", "TSST");

  private final Id3Frames frames;
  private final @Nullable Id3Tag old;
  private final Metadata held = new Metadata();

  /** A new tag has the default version. An old one keeps its own, unless another is wanted. */
  private Id3Writer(
      Metadata from, Id3Version byDefault, @Nullable Id3Version wanted, int sampleRate)
      throws IOException {
    List<Metadata.Part> parts = from.takeParts(Metadata.Family.ID3);
    Id3Tag tag = parts.isEmpty() ? null : Id3Tag.parse(parts.get(0).body());
    parts.stream().skip(tag == null ? 0 : 1).forEach(part -> part.names().forEach(from::addOther));
    Id3Metadata.read(tag == null ? Bytes.EMPTY : parts.get(0).body(), sampleRate, held);
    from.takeHeld(held);
    // Only version 2.4 keeps several values apart, and outside MP3 no player needs 2.3.
    List<Tag> added = from.tags();
    boolean several = Tag.joined(added).size() < added.size();
    if (tag != null && sampleRate == 0 && tag.version == 3 && tag.isUnderstood() && several) {
      tag = Id3Tag.parse(Id3Conversion.convert(tag, 4, from));
    } else if (tag != null && sampleRate > 0) {
      int version = wanted == null ? tag.version : wanted.minor;
      if (version != tag.version && !tag.isUnderstood()) {
        from.addOther("the rest of a damaged ID3 tag");
      }
      tag = Id3Tag.parse(Id3Conversion.convert(tag, version, from));
    }
    old = tag;
    int fresh = Objects.requireNonNullElse(wanted, byDefault).minor;
    frames = new Id3Frames(tag != null ? tag.version : fresh);
  }

  /**
   * Takes the tags and pictures, and returns a tag for a chunk. It is empty if they are only tags
   * for which the container has found another place.
   */
  public static Bytes write(Metadata from, List<Tag> placed) throws IOException {
    Id3Writer writer = new Id3Writer(from, Id3Version.V2_4, null, 0);
    writer.addTags(from, placed);
    return writer.tag();
  }

  /** The chapters are in order, and the last ends with the audio. An old tag keeps its own. */
  public static Bytes forMp3(
      Metadata from,
      @Nullable Id3Version version,
      List<Marker> chapters,
      int sampleRate,
      long length)
      throws IOException {
    Id3Writer writer = new Id3Writer(from, Id3Version.V2_3, version, sampleRate);
    writer.addTags(from, List.of());
    if (writer.held.takeChapters().isEmpty() && !chapters.isEmpty()) {
      if (writer.takesFrames()) {
        writer.addChapters(chapters, sampleRate, length);
      } else {
        from.addOther("markers");
      }
    }
    return writer.tag();
  }

  private boolean takesFrames() {
    return old == null || (old.version > 2 && old.isUnderstood());
  }

  private void addTags(Metadata from, List<Tag> placed) {
    if (!takesFrames()) {
      return;
    }
    List<Tag> tags = from.takeTags(tag -> !held.hasTag(tag.name()));
    long[] room = {LARGEST_TAG};
    List<Picture> pictures = from.takePictures(picture -> (room[0] -= picture.data().size()) > 0);
    if (old == null
        && (!tags.isEmpty() || !pictures.isEmpty() || Tag.joined(placed).size() < placed.size())) {
      // Most players read either this tag or the container's own, so it repeats those.
      tags.addAll(0, placed);
    }
    Tag.joined(Tag.withTotalsJoined(tags), "\0").forEach(this::add);
    pictures.forEach(this::add);
  }

  private Bytes tag() throws IOException {
    return old != null
        ? old.edited(frame -> false, frames.all)
        : frames.all.isEmpty() ? Bytes.EMPTY : Id3Tag.assemble(frames.version, 0, frames.all);
  }

  private void add(Picture picture) {
    String kind = picture.mimeType() + "\0" + (char) (picture.type() & 0xFF);
    frames.add("APIC", frames.strings(kind, List.of(picture.description() + "\0")), picture.data());
  }

  /** A comment has a language, and Windows and iTunes show only one in English. */
  private void add(Tag tag) {
    String own = Objects.requireNonNullElse(TagNames.ID3.own(tag.name()), "");
    List<String> values = List.of(tag.value().split("\0", -1));
    boolean plain = own.startsWith("W") || own.equals("UFID");
    if (own.length() != 4
        || (plain && !tag.value().matches("[ -~]+"))
        || (frames.version < 4 && NEW_IN_VERSION_4.contains(own))) {
      frames.addUserText(own.length() > 4 ? own : tag.name(), values);
    } else if (plain) {
      frames.add(own, Bytes.of((own.equals("UFID") ? Id3Metadata.MUSICBRAINZ : "") + tag.value()));
    } else if (own.equals("COMM") || own.equals("USLT")) {
      frames.add(own, frames.strings("eng", List.of("", String.join("\n", values))));
    } else {
      frames.addText(own, values);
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
      long next = i + 1 < chapters.size() ? chapters.get(i + 1).position() : length;
      long end = chapter.length() > 0 ? chapter.position() + chapter.length() : next;
      ByteBuffer times = ByteBuffer.allocate(16);
      for (long frame : new long[] {chapter.position(), Math.max(end, chapter.position())}) {
        times.putInt((int) Math.round(1000.0 * (double) frame / sampleRate));
      }
      Bytes label = frames.strings("", List.of(chapter.label()));
      Bytes title = chapter.label().isEmpty() ? Bytes.EMPTY : frames.frame("TIT2", label);
      frames.add("CHAP", Bytes.of(ids.get(i)), Bytes.of(times.putLong(-1)), title);
    }
  }

  private void addTable(String idAndFlags, List<String> entries) {
    frames.add("CTOC", Bytes.of(idAndFlags + (char) entries.size() + String.join("", entries)));
  }
}
