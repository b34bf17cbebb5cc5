package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds chunk headers in a RIFF or IFF file, also where its writer was careless. */
final class ChunkScanner {
  /** Ids common enough to be believed where random bytes could be mistaken for a header. */
  private static final Set<String> KNOWN =
      Set.of(
          "fmt ", "data", "fact", "LIST", "bext", "iXML", "axml", "chna", "smpl", "cue ", "acid",
          "inst", "id3 ", "ID3 ", "cart", "JUNK", "PEAK");

  private static final int SEARCH_BYTES = 128 * 1024;

  private final ByteSource source;
  private final ByteOrder order;

  ChunkScanner(ByteSource source, ByteOrder order) {
    this.source = source;
    this.order = order;
  }

  /** The chunk at the position, with the size it claims; null if the bytes are no header. */
  @Nullable Chunk at(long position) throws IOException {
    byte[] header = source.bytes(position, Chunk.HEADER);
    if (header.length < Chunk.HEADER || !isId(header, 0)) {
      return null;
    }
    long size = Integer.toUnsignedLong(ByteBuffer.wrap(header).order(order).getInt(4));
    return new Chunk(Chunk.text(header, 0, 4), source, position + Chunk.HEADER, size);
  }

  private static boolean isId(byte[] bytes, int from) {
    for (int i = from; i < from + 4; i++) {
      if (bytes[i] < ' ' || bytes[i] > '~') {
        return false;
      }
    }
    return true;
  }

  static boolean isKnown(@Nullable Chunk chunk) {
    return chunk != null && KNOWN.contains(chunk.id());
  }

  /** Where the next chunk starts, whether the pad byte is there, missing or not zero. */
  long after(Chunk chunk) throws IOException {
    if ((chunk.size() & 1) == 0 || source.available(chunk.end(), 1) == 0) {
      return chunk.end();
    }
    Chunk unpadded = at(chunk.end());
    Chunk padded = at(chunk.end() + 1);
    boolean missing =
        unpadded != null
            && !isKnown(padded)
            && (isKnown(unpadded) || padded == null || unpadded.size() < padded.size());
    return missing ? chunk.end() : chunk.end() + 1;
  }

  /** The next {@code fmt} or {@code data} chunk near the position, for when the trail is lost. */
  @Nullable Chunk nextEssential(long position) throws IOException {
    String text = Chunk.text(source.bytes(position, SEARCH_BYTES), 0, SEARCH_BYTES);
    int fmt = text.indexOf("fmt ");
    int data = text.indexOf("data");
    int first = fmt < 0 || (data >= 0 && data < fmt) ? data : fmt;
    return first < 0 ? null : at(position + first);
  }

  /**
   * Where chunks start that run exactly to the end of the source, or else its end. This tells
   * metadata from audio when the size of the audio cannot be believed.
   */
  long startOfLastChunks(long earliest) throws IOException {
    long size = source.size();
    long from = Math.max(earliest, size - SEARCH_BYTES);
    byte[] bytes = source.bytes(from, SEARCH_BYTES);
    for (int i = 0; i + Chunk.HEADER <= bytes.length; i++) {
      if (isId(bytes, i) && KNOWN.contains(Chunk.text(bytes, i, 4))) {
        long position = from + i;
        for (Chunk chunk = at(position); chunk != null; chunk = at(position)) {
          position = after(chunk);
        }
        if (position == size) {
          return from + i;
        }
      }
    }
    return size;
  }
}
