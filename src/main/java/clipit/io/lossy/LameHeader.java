package clipit.io.lossy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.ffmpeg.Mp3Header;
import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The header in an MP3's first frame that tells a gapless decoder where the audio starts and ends.
 */
final class LameHeader {
  static final int ENCODER_DELAY = 576;

  private static final int SEARCHED = 200;

  /** These are counted from the word Info. */
  private static final int FRAME_COUNT = 8;

  private static final int DELAY_AND_PADDING = 141;
  private static final int CHECKSUM = 154;

  private LameHeader() {}

  /**
   * Returns the file with a delay and a padding that leave so many frames, from after the lead.
   * ffmpeg itself states too little padding where that fills more than its last frame.
   */
  static Bytes cut(Bytes file, int lead, long length, int sampleRate) throws IOException {
    byte[] bytes = file.bytes(0, SEARCHED);
    ByteBuffer fields = ByteBuffer.wrap(bytes);
    int at = new String(bytes, ISO_8859_1).indexOf("Info");
    if (at < 0 || at + CHECKSUM + 2 > bytes.length) {
      throw new IOException("ffmpeg wrote no header for a gapless decoder; try another ffmpeg");
    }
    int delay = ENCODER_DELAY + lead;
    long padding =
        (long) Mp3Header.framesPerPacket(sampleRate) * fields.getInt(at + FRAME_COUNT)
            - delay
            - length;
    fields.putInt(
        at + DELAY_AND_PADDING,
        delay << 20 | (int) padding << 8 | (bytes[at + DELAY_AND_PADDING + 3] & 0xFF));
    int crc = 0;
    for (int bit = 0; bit < Byte.SIZE * (at + CHECKSUM); bit++) {
      crc = (crc >> 1) ^ (((crc ^ (bytes[bit / 8] >> (bit % 8))) & 1) == 0 ? 0 : 0xA001);
    }
    fields.putShort(at + CHECKSUM, (short) crc);
    return file.patched(0, Bytes.of(bytes));
  }
}
