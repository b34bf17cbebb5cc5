package clipit.io.chunk;

import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds chunk headers, also where their writer was careless. */
public final class ChunkScanner {
  /** Ids common enough to be believed where random bytes could be mistaken for a header. */
  private static final Set<String> KNOWN =
      Set.of(
          "fmt ", "data", "fact", "LIST", "bext", "iXML", "axml", "chna", "smpl", "cue ", "acid",
          "inst", "id3 ", "ID3 ", "cart", "JUNK", "PEAK", "COMM", "SSND", "MARK", "INST", "COMT",
          "CHAN", "NAME", "AUTH", "ANNO", "APPL");

  private static final int SEARCH_BYTES = 128 * 1024;

  final ByteSource source;
  private final Framing framing;

  public ChunkScanner(ByteSource source, Framing framing) {
    this.source = source;
    this.framing = framing;
  }

  /** The chunk at the position, with the size it claims; null if the bytes are no header. */
  public @Nullable Chunk at(long position) throws IOException {
    byte[] header = source.bytes(position, framing.headerSize);
    String id = header.length < framing.headerSize ? null : framing.id(header);
    if (id == null) {
      return null;
    }
    long offset = position + header.length;
    return new Chunk(id, offset, source.slice(offset, framing.size(header)));
  }

  /** Returns up to so many entries of a RIFF list, from a position on. */
  public static List<Chunk> entries(Bytes list, long position, int most) throws IOException {
    ChunkScanner scanner = new ChunkScanner(list, IffFraming.RIFF);
    List<Chunk> entries = new ArrayList<>();
    for (Chunk entry = scanner.at(position); entry != null && entries.size() < most; ) {
      entries.add(entry);
      entry = scanner.at(scanner.after(entry));
    }
    return entries;
  }

  /** Whether the source holds all that the chunk's size promises. */
  boolean isWhole(Chunk chunk) throws IOException {
    return source.available(chunk.offset(), chunk.size()) == chunk.size();
  }

  Chunk resized(Chunk chunk, long size) {
    return chunk.with(source.slice(chunk.offset(), size));
  }

  static boolean isKnown(@Nullable Chunk chunk) {
    return chunk != null && KNOWN.contains(chunk.id());
  }

  /** Where the next chunk starts, whether the padding is there, missing or not zero. */
  public long after(Chunk chunk) throws IOException {
    long padding = source.available(chunk.end(), framing.padding(chunk.size()));
    if (padding == 0) {
      return chunk.end();
    }
    Chunk unpadded = at(chunk.end());
    Chunk padded = at(chunk.end() + padding);
    boolean missing =
        unpadded != null
            && !isKnown(padded)
            && (isKnown(unpadded) || padded == null || unpadded.size() < padded.size());
    return missing ? chunk.end() : chunk.end() + padding;
  }

  /** The next chunk near the position that has one of two ids, for when the trail is lost. */
  @Nullable Chunk search(long position, String oneId, String otherId) throws IOException {
    String text = source.text(position, SEARCH_BYTES);
    int one = text.indexOf(oneId);
    int other = text.indexOf(otherId);
    int first = one < 0 || (other >= 0 && other < one) ? other : one;
    return first < 0 ? null : at(position + first);
  }

  /**
   * Where chunks start that run exactly to the end of the source, or else its end. This tells
   * metadata from audio when the size of the audio cannot be believed.
   */
  long startOfLastChunks(long earliest) throws IOException {
    long size = source.size();
    long from = Math.max(earliest, size - SEARCH_BYTES);
    String text = source.text(from, SEARCH_BYTES);
    long start = size;
    for (String id : KNOWN) {
      for (int i = text.indexOf(id); i >= 0 && from + i < start; i = text.indexOf(id, i + 1)) {
        long position = from + i;
        for (Chunk chunk = at(position); chunk != null; chunk = at(position)) {
          position = after(chunk);
        }
        start = position == size ? from + i : start;
      }
    }
    return start;
  }
}
