package clipit.io.chunk;

import clipit.io.file.Bytes;
import clipit.io.meta.Id3Tag;
import clipit.notice.Warnings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The chunks of an output besides its audio: those of an input of its own kind, each on the side of
 * the audio where it was, or else new ones, all before it.
 */
public final class CarriedChunks {
  private final List<Chunk> head;
  private final @Nullable ChunkFile original;
  private final Edit edit;
  private final Set<String> removed = new HashSet<>();

  /** What is done to the input's chunks on each side of the audio. */
  public interface Edit {
    List<Chunk> apply(List<Chunk> chunks) throws IOException;
  }

  private CarriedChunks(List<Chunk> head, @Nullable ChunkFile original, Edit edit) {
    this.edit = edit;
    this.head = head;
    this.original = original;
  }

  public static CarriedChunks of(List<Chunk> made) {
    return new CarriedChunks(new ArrayList<>(made), null, chunks -> chunks);
  }

  /** A tag in front of the file moves into a chunk of the given id, if the container has one. */
  public static CarriedChunks of(
      ChunkFile file, @Nullable String tagId, Warnings warnings, Edit edit) throws IOException {
    List<Chunk> head = new ArrayList<>(file.head());
    if (file.leadingTag().size() > 0) {
      List<Chunk> all = file.chunks();
      if (tagId != null && Chunk.find(all, "id3 ") == null && Chunk.find(all, "ID3 ") == null) {
        head.add(evenTag(tagId, Id3Tag.withoutStale(file.leadingTag())));
      } else {
        warnings.addLoss("the ID3 tag in front of the file is left behind");
      }
    }
    return new CarriedChunks(edit.apply(StaleChunks.without(head)), file, edit);
  }

  /** The chunks before the audio, in a list that the writer may change. */
  public List<Chunk> head() {
    return head;
  }

  /** The chunks after the audio as far as they are known, in a new list. */
  public List<Chunk> tail() throws IOException {
    List<Chunk> tail =
        original == null ? new ArrayList<>() : edit.apply(StaleChunks.without(original.tail()));
    tail.removeIf(chunk -> removed.contains(chunk.id()));
    return tail;
  }

  public Bytes trailer() throws IOException {
    return original == null ? Bytes.EMPTY : Id3Tag.withoutStale(original.trailer());
  }

  /** Puts the chunk in place of those before the audio that have its id, or else first. */
  public void put(Chunk chunk) {
    int at = Math.max(0, Chunk.indexIn(head, chunk.id()));
    head.removeIf(other -> other.is(chunk.id()));
    head.add(at, chunk);
  }

  /** Leaves out the input's chunks of that id, on both sides of the audio. */
  public void remove(String id) {
    removed.add(id);
    head.removeIf(chunk -> chunk.is(id));
  }

  /** SoX does not skip the pad byte of an ID3 chunk, so the chunk gets an even size. */
  public static Chunk evenTag(String id, Bytes tag) {
    return Chunk.of(id, tag, Bytes.zeros(tag.size() & 1));
  }
}
