package clipit.io.chunk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.file.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a container writes the id and size of a chunk, and pads its body. */
public abstract class Framing {
  /** A size that no file has, and that can still be added to. */
  public static final long ABSURD_SIZE = Long.MAX_VALUE / 16;

  protected final int headerSize;
  final int alignment;

  protected Framing(int headerSize, int alignment) {
    this.headerSize = headerSize;
    this.alignment = alignment;
  }

  /** The id in a header, by default its first four letters; null if the bytes are no header. */
  protected @Nullable String id(byte[] header) {
    for (int i = 0; i < 4; i++) {
      if (header[i] < ' ' || header[i] > '~') {
        return null;
      }
    }
    return new String(header, 0, 4, ISO_8859_1);
  }

  /** The size of the body that a header claims. */
  protected abstract long size(byte[] header);

  /** A size of -1 is unknown. */
  public abstract Bytes header(String id, long size);

  public long padding(long size) {
    return Math.floorMod(-size, (long) alignment);
  }

  /** The chunks as a file holds them. */
  public Bytes frame(List<Chunk> chunks) {
    List<Bytes> parts = new ArrayList<>();
    for (Chunk chunk : chunks) {
      parts.add(header(chunk.id(), chunk.size()));
      parts.add(chunk.body());
      parts.add(Bytes.zeros(padding(chunk.size())));
    }
    return Bytes.join(parts);
  }
}
