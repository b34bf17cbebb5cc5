package clipit.io.chunk;

import clipit.io.file.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chunk, with the size that it claims.
 *
 * @param offset where its body starts in the input; -1 for a new chunk
 */
public record Chunk(String id, long offset, Bytes body) {
  /** The size that stands for "to the end of the file". */
  public static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;

  public static Chunk of(String id, Bytes... body) {
    return new Chunk(id, -1, Bytes.join(body));
  }

  public static @Nullable Chunk find(List<Chunk> chunks, String id) {
    int at = indexIn(chunks, id);
    return at < 0 ? null : chunks.get(at);
  }

  /** Returns the body of the first chunk with that id, which is empty if there is none. */
  public static Bytes bodyOf(List<Chunk> chunks, String id) {
    Chunk chunk = find(chunks, id);
    return chunk == null ? Bytes.EMPTY : chunk.body;
  }

  /** Returns the index of the first chunk with that id, or -1 if there is none. */
  public static int indexIn(List<Chunk> chunks, String id) {
    for (int at = 0; at < chunks.size(); at++) {
      if (chunks.get(at).is(id)) {
        return at;
      }
    }
    return -1;
  }

  public Chunk with(Bytes other) {
    return new Chunk(id, offset, other);
  }

  public boolean is(String name) {
    return id.equals(name);
  }

  public long size() {
    return body.size();
  }

  long end() {
    return offset + size();
  }

  /** Whether it only keeps room, so that its loss is no loss. */
  public boolean isFiller() {
    return switch (id) {
      case "JUNK", "junk", "PAD ", "FLLR", "free", "Fake" -> true;
      default -> size() == 0;
    };
  }

  /** Returns the name that a warning gives it. */
  public String label() {
    return "chunk " + id.strip();
  }
}
