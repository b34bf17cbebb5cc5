package clipit.io.aiff;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.meta.Tag;
import clipit.io.meta.TagNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** AIFF's own few tags: name, author, copyright, annotations and comments. */
final class TextChunks {
  private static final int COMMENT_HEADER = 8;

  /** libsndfile refuses a file with a text chunk of 8 KiB. */
  private static final int LONGEST_WRITTEN = 4096;

  private TextChunks() {}

  /** Returns whether the chunk was one of them. */
  static boolean read(Chunk chunk, Metadata into) throws IOException {
    String name = chunk.is("COMT") ? "COMMENT" : TagNames.AIFF.common(chunk.id());
    if (name == null || chunk.size() > Metadata.LONGEST_TEXT) {
      return false;
    }
    if (!chunk.is("COMT")) {
      into.addUnlessJoined(new Tag(name, into.field(chunk.body())));
      return true;
    }
    long at = 2;
    while (at + COMMENT_HEADER <= chunk.size()) {
      int length = Short.toUnsignedInt(chunk.body().fields(at + 6, 2, BIG_ENDIAN).getShort());
      into.addUnlessJoined(
          new Tag(name, into.field(chunk.body().slice(at + COMMENT_HEADER, length))));
      at += COMMENT_HEADER + length + (length & 1);
    }
    return true;
  }

  /**
   * These serve programs that know no ID3. The tags are not taken, as that is where most look for
   * them.
   */
  static List<Chunk> write(Metadata from) {
    List<Chunk> chunks = new ArrayList<>();
    for (Tag tag : Tag.joined(from.tags())) {
      String id = TagNames.AIFF.own(tag.name());
      Bytes text = Bytes.utf8(tag.value());
      if (id != null && text.size() <= LONGEST_WRITTEN) {
        chunks.add(Chunk.of(id, text));
      }
    }
    return chunks;
  }
}
