package clipit.io.meta;

import clipit.io.file.Bytes;

/**
 * Cover art.
 *
 * @param type as ID3 and FLAC number them
 */
public record Picture(int type, String mimeType, String description, Bytes data) {
  public static final int FRONT_COVER = 3;
}
