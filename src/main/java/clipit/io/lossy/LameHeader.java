package clipit.io.lossy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.file.ChannelIo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The header in an MP3's first frame that tells a gapless decoder where the audio starts and ends.
 */
final class LameHeader {
  private static final int SEARCHED = 200;

  /** These are counted from the word Info. */
  private static final int FRAME_COUNT = 8;

  private static final int DELAY_AND_PADDING = 141;
  private static final int CHECKSUM = 154;

  private LameHeader() {}

  /** ffmpeg states too little padding where that fills more than its last frame. */
  static void correctPadding(Path file, long length, int sampleRate) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      byte[] bytes = new byte[SEARCHED];
      ByteBuffer fields = ByteBuffer.wrap(bytes);
      channel.read(fields);
      int at = new String(bytes, ISO_8859_1).indexOf("Info");
      if (at < 0 || at + CHECKSUM + 2 > fields.position()) {
        return;
      }
      int both = fields.getInt(at + DELAY_AND_PADDING);
      long padding =
          (sampleRate < 32_000 ? 576L : 1152L) * fields.getInt(at + FRAME_COUNT)
              - (both >>> 20)
              - length;
      fields.putInt(at + DELAY_AND_PADDING, (both & 0xFFF000FF) | ((int) padding & 0xFFF) << 8);
      int crc = 0;
      for (int bit = 0; bit < Byte.SIZE * (at + CHECKSUM); bit++) {
        crc = (crc >> 1) ^ (((crc ^ (bytes[bit / 8] >> (bit % 8))) & 1) == 0 ? 0 : 0xA001);
      }
      ChannelIo.write(channel.position(0), fields.putShort(at + CHECKSUM, (short) crc).flip());
    }
  }
}
