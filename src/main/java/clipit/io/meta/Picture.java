package clipit.io.meta;

import clipit.io.file.Bytes;
import java.io.IOException;

/**
 * Cover art.
 *
 * @param type as ID3 and FLAC number them
 */
public record Picture(int type, String mimeType, String description, Bytes data) {
  public static final int FRONT_COVER = 3;

  /** Tells the picture's format from its first bytes. */
  public static Picture of(int type, String description, Bytes data) throws IOException {
    String start = data.text(0, 4);
    String format =
        start.startsWith("PNG", 1)
            ? "png"
            : start.startsWith("GIF")
                ? "gif"
                : start.startsWith("BM") ? "bmp" : start.equals("RIFF") ? "webp" : "jpeg";
    return new Picture(type, "image/" + format, description, data);
  }
}
