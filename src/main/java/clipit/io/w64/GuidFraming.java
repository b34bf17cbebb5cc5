package clipit.io.w64;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.Framing;
import clipit.io.file.Bytes;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A GUID, a 64-bit size that counts the header too, and padding to eight bytes. Most GUIDs are a
 * WAV chunk's id with a fixed ending, and go by that id here; any other goes by its hex digits.
 */
final class GuidFraming extends Framing {
  static final GuidFraming INSTANCE = new GuidFraming();
  static final int GUID = 16;
  static final int HEADER = 24;
  static final String RIFF = "726966662e91cf11a5d628db04c10000";
  static final String SUMMARY_LIST = "bc945f925a52d21186dc00c04f8edb8a";
  static final String MARKERS = "5662f7ab2d39d21186c700c04f8edb8a";

  private static final String LIST = "6c6973742f91cf11a5d628db04c10000";
  private static final String USUAL_ENDING = "f3acd3118cd100c04f8edb8a";

  private GuidFraming() {
    super(HEADER, 8);
  }

  @Override
  protected @Nullable String id(byte[] header) {
    String guid = HexFormat.of().formatHex(header, 0, GUID);
    if (guid.endsWith(USUAL_ENDING)) {
      return super.id(header);
    }
    return size(header) == Chunk.UNKNOWN_SIZE ? null : guid.equals(LIST) ? "LIST" : guid;
  }

  @Override
  protected long size(byte[] header) {
    long size = ByteBuffer.wrap(header).order(LITTLE_ENDIAN).getLong(GUID);
    return size >= HEADER && size < ABSURD_SIZE ? size - HEADER : Chunk.UNKNOWN_SIZE;
  }

  @Override
  public Bytes header(String id, long size) {
    ByteBuffer field =
        ByteBuffer.allocate(8)
            .order(LITTLE_ENDIAN)
            .putLong(size < 0 ? Long.MAX_VALUE : size + HEADER);
    return Bytes.join(guid(id), Bytes.of(field));
  }

  static Bytes guid(String id) {
    if (id.length() > 4 || id.equals("LIST")) {
      return Bytes.of(HexFormat.of().parseHex(id.equals("LIST") ? LIST : id));
    }
    return Bytes.join(Bytes.of(id), Bytes.of(HexFormat.of().parseHex(USUAL_ENDING)));
  }
}
