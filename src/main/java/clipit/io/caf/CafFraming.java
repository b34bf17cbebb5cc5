package clipit.io.caf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.Dialect;
import clipit.io.chunk.Framing;
import clipit.io.file.Bytes;
import java.nio.ByteBuffer;
import java.util.List;

/** Four letters and a 64-bit size, with no padding; and the little else that frames a CAF file. */
final class CafFraming extends Framing {
  static final CafFraming INSTANCE = new CafFraming();

  /** The signature, version 1 and no flags. */
  static final String START = "caff\0\1\0\0";

  /** The audio chunk starts with a count of edits. */
  static final int AUDIO_PREFIX = 4;

  static final Dialect DIALECT =
      new Dialect(INSTANCE, START.length(), "desc", "data") {
        @Override
        protected long audioSize(Chunk audio, List<Chunk> head) {
          return audio.size() < AUDIO_PREFIX ? Chunk.UNKNOWN_SIZE : audio.size();
        }

        @Override
        protected long audioPrefix(Chunk audio) {
          return AUDIO_PREFIX;
        }
      };

  private CafFraming() {
    super(12, 1);
  }

  @Override
  protected long size(byte[] header) {
    long size = ByteBuffer.wrap(header).getLong(4);
    return size >= 0 && size < ABSURD_SIZE ? size : Chunk.UNKNOWN_SIZE;
  }

  @Override
  public Bytes header(String id, long size) {
    return Bytes.of(ByteBuffer.allocate(headerSize).put(id.getBytes(ISO_8859_1)).putLong(size));
  }
}
