package clipit.io.chunk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.file.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a container writes the id and size of a chunk, and pads its body. */
public interface Framing {
  /** A size that no file has, and that can still be added to. */
  long ABSURD_SIZE = Long.MAX_VALUE / 16;

  int headerSize();

  int alignment();

  /** The id in a header; null if the bytes are no header. */
  @Nullable String id(byte[] header);

  /** The size of the body that a header claims. */
  long size(byte[] header);

  /** A size of -1 is unknown. */
  Bytes header(String id, long size);

  default long padding(long size) {
    return Math.floorMod(-size, (long) alignment());
  }

  /** The chunks as a file holds them. */
  default Bytes frame(List<Chunk> chunks) {
    List<Bytes> parts = new ArrayList<>();
    for (Chunk chunk : chunks) {
      parts.addAll(
          List.of(
              header(chunk.id(), chunk.size()), chunk.body(), Bytes.zeros(padding(chunk.size()))));
    }
    return Bytes.join(parts);
  }

  /** The first four bytes as text; null unless all can be printed. */
  static @Nullable String printableId(byte[] header) {
    for (int i = 0; i < 4; i++) {
      if (header[i] < ' ' || header[i] > '~') {
        return null;
      }
    }
    return new String(header, 0, 4, ISO_8859_1);
  }
}
