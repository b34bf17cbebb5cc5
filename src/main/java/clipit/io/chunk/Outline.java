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
 * What a container writes around its audio. The chunks are those of an input of its own kind, each
 * on the side of the audio where it was, or else new ones, all before it.
 */
public abstract class Outline {
  /** These are the chunks before the audio. */
  protected final List<Chunk> chunks = new ArrayList<>();

  private final Set<String> removed = new HashSet<>();
  private @Nullable ChunkFile original;
  private @Nullable Edit edit;

  /** What is done to the input's chunks on each side of the audio. */
  public interface Edit {
    List<Chunk> apply(List<Chunk> chunks) throws IOException;
  }

  /**
   * Everything up to the first sample, equally long whatever the sizes.
   *
   * @param audioBytes -1 if unknown
   * @param tailBytes of the chunks after the audio and its padding
   */
  protected abstract Bytes head(long audioBytes, long tailBytes) throws IOException;

  /** Whether audio that ends the file is padded like any other chunk. */
  protected boolean padsTheEnd() {
    return true;
  }

  /** A tag in front of the file moves into a chunk of the given id, if the container has one. */
  protected void carry(ChunkFile file, @Nullable String tagId, Warnings warnings, Edit edit)
      throws IOException {
    List<Chunk> head = new ArrayList<>(file.head());
    if (file.leadingTag().size() > 0) {
      List<Chunk> all = file.chunks();
      if (tagId != null && Chunk.find(all, "id3 ") == null && Chunk.find(all, "ID3 ") == null) {
        head.add(evenTag(tagId, Id3Tag.withoutStale(file.leadingTag())));
      } else {
        warnings.addLoss("the ID3 tag in front of the file is left behind");
      }
    }
    chunks.addAll(edit.apply(StaleChunks.without(head)));
    original = file;
    this.edit = edit;
  }

  /** The chunks after the audio as far as they are known, in a new list. */
  protected List<Chunk> tail() throws IOException {
    List<Chunk> tail =
        original == null || edit == null
            ? new ArrayList<>()
            : edit.apply(StaleChunks.without(original.tail()));
    tail.removeIf(chunk -> removed.contains(chunk.id()));
    return tail;
  }

  /** What follows the last chunk. */
  Bytes trailer() throws IOException {
    return original == null ? Bytes.EMPTY : Id3Tag.withoutStale(original.trailer());
  }

  /** Puts the chunk in place of those before the audio that have its id, or else first. */
  protected void put(Chunk chunk) {
    int at = Math.max(0, Chunk.indexIn(chunks, chunk.id()));
    chunks.removeIf(other -> other.is(chunk.id()));
    chunks.add(at, chunk);
  }

  /** Leaves out the input's chunks of that id, on both sides of the audio. */
  protected void remove(String id) {
    removed.add(id);
    chunks.removeIf(chunk -> chunk.is(id));
  }

  /** SoX does not skip the pad byte of an ID3 chunk, so the chunk gets an even size. */
  public static Chunk evenTag(String id, Bytes tag) {
    return Chunk.of(id, tag, Bytes.zeros(tag.size() & 1));
  }
}
