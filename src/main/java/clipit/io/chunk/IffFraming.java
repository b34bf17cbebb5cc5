package clipit.io.chunk;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.file.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Four letters, a 32-bit size, and a pad byte after an odd body: RIFF and IFF. */
public final class IffFraming extends Framing {
  public static final IffFraming RIFF = new IffFraming(LITTLE_ENDIAN);
  public static final IffFraming IFF = new IffFraming(BIG_ENDIAN);
  public static final int HEADER = 8;

  private final ByteOrder order;

  private IffFraming(ByteOrder order) {
    super(HEADER, 2);
    this.order = order;
  }

  @Override
  protected long size(byte[] header) {
    return Integer.toUnsignedLong(ByteBuffer.wrap(header).order(order).getInt(4));
  }

  @Override
  public Bytes header(String id, long size) {
    return Bytes.of(
        ByteBuffer.allocate(HEADER).order(order).put(id.getBytes(ISO_8859_1)).putInt((int) size));
  }
}
