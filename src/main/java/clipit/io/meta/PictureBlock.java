package clipit.io.meta;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Bytes;
import java.io.IOException;

/** Cover art in FLAC: its type, then its MIME type, description and data, each after its length. */
public final class PictureBlock {
  private static final int LONGEST_TEXT = 4096;

  /** Width, height, depth and number of colours, which may be 0 for unknown. */
  private static final int DIMENSIONS = 16;

  private PictureBlock() {}

  public static void read(Bytes body, Metadata into) throws IOException {
    Bytes mimeType = counted(body.from(4));
    Bytes description = counted(body.from(8 + mimeType.size()));
    Bytes data = counted(body.from(12 + mimeType.size() + description.size() + DIMENSIONS));
    int type = body.size() < 4 ? 0 : body.fields(0, 4, BIG_ENDIAN).getInt();
    String text = new String(description.bytes(0, LONGEST_TEXT), UTF_8);
    into.add(new Picture(type, mimeType.text(0, LONGEST_TEXT), text, data));
  }

  /** Returns nothing for what is cut off. */
  private static Bytes counted(Bytes bytes) throws IOException {
    long size = bytes.size() < 4 ? 0 : bytes.unsignedInt(0, BIG_ENDIAN);
    return size > bytes.size() - 4 ? Bytes.EMPTY : bytes.slice(4, size);
  }

  public static Bytes write(Picture picture) {
    return Bytes.join(
        Bytes.ofInt(picture.type(), BIG_ENDIAN),
        Bytes.of(picture.mimeType()).counted(BIG_ENDIAN),
        Bytes.utf8(picture.description()).counted(BIG_ENDIAN),
        Bytes.zeros(DIMENSIONS),
        picture.data().counted(BIG_ENDIAN));
  }
}
