package clipit.io.flac;

/** The two checksums of a frame. Each is 0 over bytes that end in their own checksum. */
final class Crc {
  private static final int SLICES = 8;

  /** For each of eight byte positions, what a byte there adds to the 16-bit checksum. */
  private static final char[] TABLE = new char[SLICES * 256];

  static {
    for (int value = 0; value < 256; value++) {
      int crc = value << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x8005);
      }
      TABLE[value] = (char) crc;
    }
    for (int i = 256; i < TABLE.length; i++) {
      TABLE[i] = (char) ((TABLE[i - 256] << 8) ^ TABLE[TABLE[i - 256] >> 8]);
    }
  }

  private Crc() {}

  static int of8(byte[] bytes, int from, int to) {
    int crc = 0;
    for (int i = from; i < to; i++) {
      crc ^= bytes[i] & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc << 1) ^ ((crc >> 7) * 0x107);
      }
    }
    return crc;
  }

  /** Goes on from the checksum of the bytes before. Eight at a time do not wait for each other. */
  static int of16(int start, byte[] bytes, int from, int to) {
    char[] table = TABLE;
    int crc = start;
    int i = from;
    for (; i <= to - SLICES; i += SLICES) {
      int rest =
          table[5 * 256 + (bytes[i + 2] & 0xFF)]
              ^ table[4 * 256 + (bytes[i + 3] & 0xFF)]
              ^ table[3 * 256 + (bytes[i + 4] & 0xFF)]
              ^ table[2 * 256 + (bytes[i + 5] & 0xFF)]
              ^ table[256 + (bytes[i + 6] & 0xFF)]
              ^ table[bytes[i + 7] & 0xFF];
      crc =
          rest
              ^ table[7 * 256 + (((crc >> 8) ^ bytes[i]) & 0xFF)]
              ^ table[6 * 256 + ((crc ^ bytes[i + 1]) & 0xFF)];
    }
    for (; i < to; i++) {
      crc = ((crc << 8) & 0xFFFF) ^ table[((crc >> 8) ^ bytes[i]) & 0xFF];
    }
    return crc;
  }
}
