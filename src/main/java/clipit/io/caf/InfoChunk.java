package clipit.io.caf;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.meta.MovedTags;
import clipit.io.meta.Tag;
import clipit.io.meta.TagNames;
import clipit.io.meta.Timebase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** CAF's tags: a count, then keys and values in UTF-8, each ended by NUL. */
final class InfoChunk {
  private static final int MOST_ENTRIES = 10_000;

  private InfoChunk() {}

  /** Keys and values in turn, with a character for each byte; the last is whatever follows them. */
  private static List<String> strings(Chunk chunk) throws IOException {
    int count = chunk.size() < 4 ? 0 : chunk.body().fields(0, 4, BIG_ENDIAN).getInt();
    int pairs = Math.max(0, Math.min(count, MOST_ENTRIES));
    return List.of(chunk.body().text(4, Metadata.LONGEST_TEXT).split("\0", 2 * pairs + 1));
  }

  static void read(Chunk chunk, Metadata into) throws IOException {
    List<String> strings = strings(chunk);
    for (int i = 0; i + 2 < strings.size(); i += 2) {
      String key = into.field(Bytes.of(strings.get(i)));
      into.add(TagNames.CAF.tag(key, into.field(Bytes.of(strings.get(i + 1)))));
    }
    if (!strings.get(strings.size() - 1).replace("\0", "").isEmpty()) {
      into.addOther("the last tags of chunk info");
    }
  }

  private static Chunk withoutStale(Chunk chunk) throws IOException {
    List<String> strings = new ArrayList<>(strings(chunk));
    int dropped = 0;
    for (int i = (strings.size() - 1) / 2 * 2 - 2; i >= 0; i -= 2) {
      if (Tag.isStale(strings.get(i))) {
        strings.subList(i, i + 2).clear();
        dropped++;
      }
    }
    return dropped == 0 ? chunk : rewritten(chunk, strings, -dropped);
  }

  /** Returns the chunk with other strings, which hold so many more tags. */
  private static Chunk rewritten(Chunk chunk, List<String> strings, int added) throws IOException {
    Bytes count = Bytes.ofInt(chunk.body().unsignedInt(0, BIG_ENDIAN) + added, BIG_ENDIAN);
    Bytes rest = chunk.body().from(4L + Metadata.LONGEST_TEXT);
    return Chunk.of("info", count, Bytes.of(String.join("\0", strings)), rest);
  }

  /** Returns the chunks with the tags that hold positions put right, and without stale ones. */
  static List<Chunk> carried(List<Chunk> chunks, WriteRequest request) throws IOException {
    Timebase timebase = request.timebase();
    int at = timebase.moves() ? Chunk.indexIn(chunks, "info") : -1;
    if (at >= 0 && chunks.get(at).size() >= Integer.BYTES) {
      List<String> strings = new ArrayList<>(strings(chunks.get(at)));
      List<Tag> tags = new ArrayList<>();
      for (int i = 0; i + 2 < strings.size(); i += 2) {
        tags.add(new Tag(strings.get(i), strings.get(i + 1)));
      }
      MovedTags mover = new MovedTags(tags, timebase);
      for (int i = 0; i < tags.size(); i++) {
        Tag now = mover.move(tags.get(i));
        strings.set(2 * i + 1, now == null ? "" : now.value());
        if (now == null) {
          request.drop("tag " + tags.get(i).name());
        }
      }
      mover.added().forEach(tag -> strings.addAll(0, List.of(tag.name(), tag.value())));
      chunks.set(at, rewritten(chunks.get(at), strings, mover.added().size()));
    }
    for (int i = 0; i < chunks.size(); i++) {
      chunks.set(i, chunks.get(i).is("info") ? withoutStale(chunks.get(i)) : chunks.get(i));
    }
    return chunks;
  }

  /** Keys in lower case are Apple's to define, so any other tag keeps its own name. */
  static List<Chunk> write(Metadata from) {
    List<Tag> tags = Tag.joined(from.takeTags(tag -> (tag.name() + tag.value()).indexOf('\0') < 0));
    StringBuilder text = new StringBuilder();
    for (Tag tag : tags) {
      text.append(Objects.requireNonNullElse(TagNames.CAF.own(tag.name()), tag.name()));
      text.append('\0').append(tag.value()).append('\0');
    }
    Bytes count = Bytes.ofInt(tags.size(), BIG_ENDIAN);
    Bytes strings = Bytes.utf8(text.toString());
    return tags.isEmpty() ? List.of() : List.of(Chunk.of("info", count, strings));
  }
}
