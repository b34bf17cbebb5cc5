package clipit.io.flac;

import org.jspecify.annotations.Nullable;

/**
 * The start of a FLAC frame.
 *
 * @param sampleRate 0 for that of STREAMINFO, and likewise the bits
 * @param assignment the number of channels less one, or one of the three ways to code stereo
 * @param number of this frame or, if block sizes vary, of its first sample
 * @param length in bytes
 */
record FrameHeader(
    int blockSize, int sampleRate, int assignment, int bits, long number, int length) {
  static final int LEFT_SIDE = 8;
  static final int SIDE_RIGHT = 9;
  static final int MID_SIDE = 10;
  static final int LONGEST = 16;

  private static final int[] RATES = {
    0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000
  };
  private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};

  /** The units of a rate that follows the header, for the codes 12, 13 and 14. */
  private static final int[] RATE_UNITS = {1000, 1, 10};

  int channels() {
    return assignment < LEFT_SIDE ? assignment + 1 : 2;
  }

  /** The channel that holds a difference, and so has one bit more; -1 if none does. */
  static int sideChannel(int assignment) {
    return assignment < LEFT_SIDE ? -1 : assignment == SIDE_RIGHT ? 0 : 1;
  }

  /** Null unless a valid header starts there and ends before {@code end}. */
  static @Nullable FrameHeader parse(byte[] bytes, int from, int end) {
    if (end - from < 6 || bytes[from] != -1 || (bytes[from + 1] & 0xFE) != 0xF8) {
      return null;
    }
    int sizeCode = (bytes[from + 2] >> 4) & 15;
    int rateCode = bytes[from + 2] & 15;
    int assignment = (bytes[from + 3] >> 4) & 15;
    int bits = (bytes[from + 3] & 1) != 0 ? -1 : DEPTHS[(bytes[from + 3] >> 1) & 7];
    int ones = Integer.numberOfLeadingZeros(~(bytes[from + 4] << 24));
    int sizeAt = from + 4 + Math.max(1, ones);
    int rateAt = sizeAt + sizeBytes(sizeCode);
    int crcAt = rateAt + rateBytes(rateCode);
    boolean badCode = sizeCode == 0 || rateCode == 15 || assignment > MID_SIDE || bits < 0;
    boolean reserved = badCode || ones == 1 || ones > 7;
    if (reserved || crcAt >= end || Crc.of8(bytes, from, crcAt + 1) != 0) {
      return null;
    }
    long number = bytes[from + 4] & (0x7F >> ones);
    for (int at = from + 5; at < sizeAt; at++) {
      number = number << 6 | (bytes[at] & 0x3F);
    }
    int blockSize = blockSize(sizeCode, unsigned(bytes, sizeAt, rateAt));
    int rate = rate(rateCode, unsigned(bytes, rateAt, crcAt));
    return new FrameHeader(blockSize, rate, assignment, bits, number, crcAt + 1 - from);
  }

  private static int sizeBytes(int code) {
    return code == 6 || code == 7 ? code - 5 : 0;
  }

  private static int rateBytes(int code) {
    return code < 12 ? 0 : code == 12 ? 1 : 2;
  }

  private static int unsigned(byte[] bytes, int from, int to) {
    int value = 0;
    for (int at = from; at < to; at++) {
      value = value << 8 | (bytes[at] & 0xFF);
    }
    return value;
  }

  private static int blockSize(int code, int following) {
    if (code == 1) {
      return 192;
    }
    return code < 6 ? 144 << code : code < 8 ? following + 1 : 1 << code;
  }

  private static int rate(int code, int following) {
    return code < 12 ? RATES[code] : following * RATE_UNITS[code - 12];
  }

  /**
   * Writes the header for a stream of one block size. It spells out the rate and depth wherever a
   * header can.
   */
  static void write(BitWriter out, StreamInfo stream, int blockSize, int assignment, long number) {
    int start = out.size();
    int sizeCode =
        Integer.bitCount(blockSize) == 1 && blockSize >= 256
            ? Integer.numberOfTrailingZeros(blockSize)
            : 7;
    int rateCode = rateCode(stream.sampleRate());
    out.write(0xFFF8, 16);
    out.write(sizeCode << 4 | rateCode, 8);
    out.write(assignment << 4 | indexIn(DEPTHS, stream.bits()) << 1, 8);
    // The number is coded as UTF-8 codes a character.
    int more = number < 128 ? 0 : (62 - Long.numberOfLeadingZeros(number)) / 5;
    out.write((more == 0 ? 0 : 0xFF80 >> more) | number >> (6 * more), 8);
    for (int i = more - 1; i >= 0; i--) {
      out.write(0x80 | ((number >> (6 * i)) & 0x3F), 8);
    }
    out.write(blockSize - 1L, 8 * sizeBytes(sizeCode));
    if (rateCode >= 12) {
      out.write(stream.sampleRate() / RATE_UNITS[rateCode - 12], 8 * rateBytes(rateCode));
    }
    out.write(Crc.of8(out.bytes(), start, out.size()), 8);
  }

  private static int rateCode(int rate) {
    int code = indexIn(RATES, rate);
    for (int i = 0; code == 0 && i < RATE_UNITS.length; i++) {
      if (rate % RATE_UNITS[i] == 0 && rate / RATE_UNITS[i] < 1 << (8 * rateBytes(12 + i))) {
        code = 12 + i;
      }
    }
    return code;
  }

  private static int indexIn(int[] table, int value) {
    int index = table.length - 1;
    while (index > 0 && table[index] != value) {
      index--;
    }
    return index;
  }
}
