package clipit.io.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.Base64;

/** Bytes that are turned to or from base64 as they are read, so that a picture takes no memory. */
public final class Base64Source implements ByteSource {
  private final ByteSource origin;
  private final boolean encodes;
  private final long size;

  private Base64Source(ByteSource origin, boolean encodes, long size) {
    this.origin = origin;
    this.encodes = encodes;
    this.size = size;
  }

  public static Bytes encoded(Bytes data) {
    long size = (data.size() + 2) / 3 * 4;
    return new Base64Source(data, true, size).slice(0, size);
  }

  /** Returns no bytes if the text is not base64. */
  public static Bytes decoded(Bytes text) throws IOException {
    long letters =
        text.size() - 2 + text.text(Math.max(0, text.size() - 2), 2).replace("=", "").length();
    Bytes data =
        new Base64Source(text, false, letters * 3 / 4).slice(0, Math.max(0, letters * 3 / 4));
    try {
      data.writeTo(Channels.newChannel(OutputStream.nullOutputStream()));
      return data;
    } catch (IllegalArgumentException | IndexOutOfBoundsException notBase64) {
      return Bytes.EMPTY;
    }
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    int count = (int) available(position, length);
    int mine = encodes ? 4 : 3;
    int theirs = encodes ? 3 : 4;
    int skew = (int) (position % mine);
    byte[] groups =
        origin.bytes(position / mine * theirs, (skew + count + mine - 1) / mine * theirs);
    System.arraycopy(
        encodes ? Base64.getEncoder().encode(groups) : Base64.getDecoder().decode(groups),
        skew,
        into,
        offset,
        count);
    return count;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void close() {}
}
