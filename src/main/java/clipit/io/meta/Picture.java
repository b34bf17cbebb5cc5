package clipit.io.meta;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.util.Locale;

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

  /**
   * Returns its format, such as png: by its first bytes or, if those say nothing, by its MIME type.
   */
  public String format() throws IOException {
    String told = of(type, description, data).mimeType;
    String named =
        told.equals("image/jpeg") && !data.text(0, 2).equals("\u00FF\u00D8") ? mimeType : told;
    return named.toLowerCase(Locale.ROOT).replace("image/", "").replace("jpg", "jpeg");
  }
}
