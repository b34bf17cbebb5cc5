package clipit.io.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.Base64;

/** Bytes that are turned to or from base64 as they are read, so that a picture takes no memory. */
public final class Base64Source {
  private Base64Source() {}

  public static Bytes encoded(Bytes data) {
    return converted(data, true, (data.size() + 2) / 3 * 4);
  }

  /** Returns no bytes if the text is not base64. */
  public static Bytes decoded(Bytes text) throws IOException {
    long letters =
        text.size() - 2 + text.text(Math.max(0, text.size() - 2), 2).replace("=", "").length();
    Bytes data = converted(text, false, Math.max(0, letters * 3 / 4));
    try {
      data.writeTo(Channels.newChannel(OutputStream.nullOutputStream()));
      return data;
    } catch (IllegalArgumentException | IndexOutOfBoundsException notBase64) {
      return Bytes.EMPTY;
    }
  }

  private static Bytes converted(Bytes origin, boolean encodes, long size) {
    int mine = encodes ? 4 : 3;
    int theirs = encodes ? 3 : 4;
    Bytes.Origin turning =
        (position, into, offset, count) -> {
          int skew = (int) (position % mine);
          int length = (skew + count + mine - 1) / mine * theirs;
          byte[] groups = origin.bytes(position / mine * theirs, length);
          byte[] turned =
              encodes ? Base64.getEncoder().encode(groups) : Base64.getDecoder().decode(groups);
          System.arraycopy(turned, skew, into, offset, count);
          return count;
        };
    return new Bytes(0, size, turning);
  }
}
