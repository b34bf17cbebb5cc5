package clipit.io.caf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.Dialect;
import clipit.io.chunk.Framing;
import clipit.io.file.Bytes;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Four letters and a 64-bit size, with no padding; and the little else that frames a CAF file. */
final class CafFraming implements Framing, Dialect {
  static final CafFraming INSTANCE = new CafFraming();

  /** The signature, version 1 and no flags. */
  static final String START = "caff\0\1\0\0";

  /** The audio chunk starts with a count of edits. */
  static final int AUDIO_PREFIX = 4;

  private CafFraming() {}

  @Override
  public int headerSize() {
    return 12;
  }

  @Override
  public int alignment() {
    return 1;
  }

  @Override
  public @Nullable String id(byte[] header) {
    return Framing.printableId(header);
  }

  @Override
  public long size(byte[] header) {
    long size = ByteBuffer.wrap(header).getLong(4);
    return size >= 0 && size < ABSURD_SIZE ? size : Chunk.UNKNOWN_SIZE;
  }

  @Override
  public Bytes header(String id, long size) {
    return Bytes.of(ByteBuffer.allocate(headerSize()).put(id.getBytes(ISO_8859_1)).putLong(size));
  }

  @Override
  public Framing framing() {
    return this;
  }

  @Override
  public long firstChunk() {
    return START.length();
  }

  @Override
  public String formatId() {
    return "desc";
  }

  @Override
  public String audioId() {
    return "data";
  }

  @Override
  public long statedEnd(List<Chunk> head) {
    return 0;
  }

  @Override
  public long audioSize(Chunk audio, List<Chunk> head) {
    return audio.size() < AUDIO_PREFIX ? Chunk.UNKNOWN_SIZE : audio.size();
  }

  @Override
  public long audioPrefix(Chunk audio) {
    return AUDIO_PREFIX;
  }
}
