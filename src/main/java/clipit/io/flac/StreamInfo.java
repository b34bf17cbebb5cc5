package clipit.io.flac;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/**
 * The first block of a FLAC file.
 *
 * @param frames of audio, per channel; 0 if unknown
 * @param md5 of the samples, in hex; empty if unknown
 */
record StreamInfo(int sampleRate, int channels, int bits, long frames, String md5) {
  /** Every stream that clipit writes has blocks of this size. */
  static final int BLOCK_SIZE = 4096;

  private static final int SIZE = 34;
  private static final int MD5_SIZE = 16;
  private static final long MOST_FRAMES = (1L << 36) - 1;

  static StreamInfo parse(Bytes body) throws IOException {
    ByteBuffer fields = body.fields(0, SIZE, BIG_ENDIAN);
    if (fields.limit() < SIZE) {
      throw new MalformedAudioException("its STREAMINFO block is too short; encode the file again");
    }
    long packed = fields.getLong(10);
    boolean hasMd5 = (fields.getLong(18) | fields.getLong(26)) != 0;
    return new StreamInfo(
        (int) (packed >>> 44),
        (int) (packed >>> 41 & 7) + 1,
        (int) (packed >>> 36 & 31) + 1,
        packed & MOST_FRAMES,
        hasMd5 ? HexFormat.of().formatHex(body.bytes(SIZE - MD5_SIZE, MD5_SIZE)) : "");
  }

  /** The block size is fixed, and the smallest and the largest frame are given in bytes. */
  Bytes write(int smallestFrame, int largestFrame) {
    ByteBuffer out =
        ByteBuffer.allocate(SIZE).putShort((short) BLOCK_SIZE).putShort((short) BLOCK_SIZE);
    out.putShort((short) (smallestFrame >> 8)).putInt((smallestFrame << 24) | largestFrame);
    long format = (long) sampleRate << 44 | (channels - 1L) << 41 | (bits - 1L) << 36;
    out.putLong(format | (frames > MOST_FRAMES ? 0 : frames));
    return Bytes.of(out.put(HexFormat.of().parseHex(md5)).array());
  }
}
