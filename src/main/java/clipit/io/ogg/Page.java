package clipit.io.ogg;

/**
 * One page of an Ogg file.
 *
 * @param granule the codec's position after the last packet that ends here; -1 if none does
 * @param lacing the sizes of the body's segments; one under 255 ends a packet
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Page(
    int flags,
    long granule,
    int serial,
    int sequence,
    byte[] lacing,
    byte[] body,
    long bodyOffset) {
  static final int HEADER = 27;
  static final int FULL_SEGMENT = 255;
  static final int LARGEST = HEADER + FULL_SEGMENT * (FULL_SEGMENT + 1);
  static final int CONTINUES = 1;
  static final int FIRST = 2;
  static final int LAST = 4;
  static final int CRC_AT = 22;

  private static final int[] CRC_TABLE = new int[256];

  static {
    for (int value = 0; value < CRC_TABLE.length; value++) {
      int crc = value << 24;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc << 1) ^ (crc < 0 ? 0x04C11DB7 : 0);
      }
      CRC_TABLE[value] = crc;
    }
  }

  boolean is(int flag) {
    return (flags & flag) != 0;
  }

  /** Returns the checksum of a whole page, whose own checksum counts as zeros. */
  static int crc(byte[] bytes, int from, int length) {
    int crc = 0;
    for (int i = 0; i < length; i++) {
      int value = i >= CRC_AT && i < CRC_AT + Integer.BYTES ? 0 : bytes[from + i] & 0xFF;
      crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ value];
    }
    return crc;
  }
}
