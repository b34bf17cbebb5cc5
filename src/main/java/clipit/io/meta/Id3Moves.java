package clipit.io.meta;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Puts the positions in an ID3 tag right, for a new rate or a cut. */
public final class Id3Moves {
  /** These frames hold events, lyrics and tempos at times that clipit does not move. */
  private static final Set<String> TIMED = Set.of("ETCO", "SYLT", "SYTC", "POSS");

  static final String EMPTY_CHAPTERS = "chapters that were cut off";

  private Id3Moves() {}

  /** Anything but a tag is returned as it is. The listener hears the names of what is dropped. */
  public static Bytes of(Bytes bytes, Timebase timebase, Consumer<String> lost) throws IOException {
    Id3Tag tag = timebase.moves() ? Id3Tag.parse(bytes) : null;
    if (tag == null) {
      return bytes;
    }
    Metadata read = new Metadata();
    Id3Metadata.read(bytes, read);
    MovedTags mover = new MovedTags(read.tags(), timebase);
    Id3Frames added = new Id3Frames(tag.version);
    mover.added().forEach(end -> added.addUserText(end.name(), List.of(end.value())));
    List<String> emptied = emptiedChapters(tag, timebase);
    Set<Id3Frame> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Id3Frame frame : tag.frames) {
      List<String> strings = userText(frame, read);
      Tag old = strings.size() == 2 ? new Tag(strings.get(0), strings.get(1)) : new Tag("", "");
      Tag now = mover.move(old);
      if (now == null || isOutdated(frame, timebase)) {
        lost.accept(now == null ? "tag " + old.name() : "ID3 frame " + frame.id());
      } else if (!now.equals(old)) {
        added.addUserText(strings.get(0), List.of(now.value()));
      } else if (!timebase.isCut()) {
        continue;
      } else if (frame.id().equals("CHAP") && emptied.contains(idOf(frame.content()))) {
        lost.accept(EMPTY_CHAPTERS);
      } else if (frame.id().equals("CHAP")) {
        added.add("CHAP", chapter(frame.content(), timebase));
      } else if (frame.id().equals("CTOC") && !emptied.isEmpty()) {
        added.add("CTOC", without(emptied, frame.content()));
      } else if (!frame.id().equals("TLEN")) {
        continue;
      }
      dropped.add(frame);
    }
    return tag.edited(dropped::contains, added.all);
  }

  private static List<String> userText(Id3Frame frame, Metadata decoder) throws IOException {
    return frame.id().equals("TXXX") ? frame.strings(Metadata.LONGEST_TEXT, decoder) : List.of();
  }

  private static boolean isOutdated(Id3Frame frame, Timebase timebase) throws IOException {
    return frame.id().equals("PRIV")
        ? TimedXml.isOutdated(frame.content(), timebase)
        : timebase.isCut() && (TIMED.contains(frame.id()) || Tag.hasFixedTimes(frame.objectName()));
  }

  /** Returns the id at the start of some bytes, with the NUL that ends it. */
  private static String idOf(Bytes content) throws IOException {
    return content.text(0, content.text(0, Metadata.LONGEST_NAME).indexOf('\0') + 1);
  }

  private static List<String> emptiedChapters(Id3Tag tag, Timebase timebase) throws IOException {
    List<String> ids = new ArrayList<>();
    for (Id3Frame frame : tag.frames) {
      if (frame.id().equals("CHAP")
          && hasLength(frame.content())
          && !hasLength(chapter(frame.content(), timebase))) {
        ids.add(idOf(frame.content()));
      }
    }
    return ids;
  }

  private static boolean hasLength(Bytes chapter) throws IOException {
    long at = idOf(chapter).length();
    return !chapter.text(at, Integer.BYTES).equals(chapter.text(at + Integer.BYTES, Integer.BYTES));
  }

  /** A table of contents has an id, flags, a count, and so many ids of chapters. */
  private static Bytes without(List<String> chapters, Bytes table) throws IOException {
    int countAt = idOf(table).length() + 1;
    Bytes rest = table.from(countAt + 1L);
    List<String> kept = new ArrayList<>();
    for (int left = rest.size() == 0 ? 0 : table.bytes(countAt, 1)[0] & 0xFF; left > 0; left--) {
      String id = idOf(rest);
      kept.addAll(chapters.contains(id) ? List.of() : List.of(id));
      rest = rest.from(id.length());
    }
    return Bytes.join(
        table.slice(0, countAt), Bytes.of((char) kept.size() + String.join("", kept)), rest);
  }

  /** A chapter's start and end follow its id, in milliseconds. */
  private static Bytes chapter(Bytes content, Timebase timebase) throws IOException {
    int at = idOf(content).length();
    ByteBuffer times = content.fields(at, 2 * Integer.BYTES, ByteOrder.BIG_ENDIAN);
    for (int field = 0; field + Integer.BYTES <= times.limit(); field += Integer.BYTES) {
      double seconds = Integer.toUnsignedLong(times.getInt(field)) / 1000.0;
      times.putInt(field, (int) Math.round(1000 * timebase.time(seconds)));
    }
    return content.patched(at, Bytes.of(times.position(times.limit())));
  }
}
