package clipit.io.vorbis;

import clipit.io.file.MalformedAudioException;
import java.util.Arrays;

/** A Huffman code whose entries may stand for vectors. */
final class Codebook {
  private static final int SYNC = 0x564342;

  /** Codes of up to this length are looked up, and longer ones are searched for. */
  private static final int TABLE_BITS = 10;

  private static final int LENGTH_BITS = 6;
  private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  final int dimensions;

  /** How many numbers it holds, so that a header's memory can be bounded. */
  final int size;

  /** The vectors of the entries that are used, end to end; empty if it has none. */
  final float[] vectors;

  private final int[] entries;
  private final int[] table = new int[1 << TABLE_BITS];

  /** Each is a code, then the index of its entry, then its length, so that they sort by code. */
  private final long[] codes;

  Codebook(PacketBits bits, int room) throws MalformedAudioException {
    bits.require(bits.read(24) == SYNC);
    dimensions = bits.read(16);
    byte[] lengths = readLengths(bits, bits.index(24, room));
    int used = 0;
    for (byte length : lengths) {
      used += length > 0 ? 1 : 0;
    }
    entries = new int[used];
    codes = new long[used];
    assignCodes(lengths, bits);
    int lookup = bits.index(4, 3);
    bits.require(
        lookup == 0
            || (dimensions > 0
                && (long) (lookup == 1 ? used : lengths.length) * dimensions <= room));
    vectors = lookup == 0 ? new float[0] : readVectors(bits, lookup == 1, lengths.length);
    size = lengths.length + vectors.length;
  }

  private static byte[] readLengths(PacketBits bits, int count) throws MalformedAudioException {
    byte[] lengths = new byte[count];
    if (!bits.flag()) {
      boolean sparse = bits.flag();
      bits.require(count <= bits.remaining());
      for (int entry = 0; entry < count; entry++) {
        lengths[entry] = (byte) (sparse && !bits.flag() ? 0 : bits.read(5) + 1);
      }
      return lengths;
    }
    int entry = 0;
    for (int length = bits.read(5) + 1; entry < count; length++) {
      int run = bits.index(PacketBits.width(count - entry), count - entry + 1);
      bits.require(length <= Integer.SIZE);
      Arrays.fill(lengths, entry, entry + run, (byte) length);
      entry += run;
    }
    return lengths;
  }

  /** Each entry gets the lowest code of its length that is still free. */
  private void assignCodes(byte[] lengths, PacketBits bits) throws MalformedAudioException {
    long[] free = new long[Integer.SIZE + 1];
    Arrays.fill(free, 1, free.length, -1);
    int index = 0;
    for (int entry = 0; entry < lengths.length; entry++) {
      int length = lengths[entry];
      if (length == 0) {
        continue;
      }
      int depth = length;
      while (depth >= 0 && free[depth] < 0) {
        depth--;
      }
      bits.require(depth >= 0);
      long code = free[depth];
      free[depth] = -1;
      while (++depth <= length) {
        free[depth] = code + (1L << (Integer.SIZE - depth));
      }
      int found = index << LENGTH_BITS | length;
      for (int at = Integer.reverse((int) code);
          length <= TABLE_BITS && at < table.length;
          at += 1 << length) {
        table[at] = found;
      }
      codes[index] = code << 31 | found;
      entries[index++] = entry;
    }
    Arrays.sort(codes);
  }

  /** A lattice has every combination of a few values; otherwise each vector is listed. */
  private float[] readVectors(PacketBits bits, boolean lattice, int count)
      throws MalformedAudioException {
    float minimum = unpackFloat(bits.read(32));
    float step = unpackFloat(bits.read(32));
    int width = bits.read(4) + 1;
    boolean cumulative = bits.flag();
    int values =
        lattice ? (int) (StrictMath.pow(count, 1.0 / dimensions) + 1e-9) : count * dimensions;
    bits.require((long) values * width <= bits.remaining());
    int[] steps = new int[values];
    for (int i = 0; i < values; i++) {
      steps[i] = bits.read(width);
    }
    float[] all = new float[entries.length * dimensions];
    for (int index = 0; index < entries.length; index++) {
      int digits = entries[index];
      float last = 0;
      for (int i = 0; i < dimensions; i++) {
        int choice = lattice ? digits % values : entries[index] * dimensions + i;
        float value = (float) steps[choice] * step + minimum + last;
        all[index * dimensions + i] = value;
        last = cumulative ? value : 0;
        digits /= values;
      }
    }
    return all;
  }

  private static float unpackFloat(int packed) {
    int mantissa = packed < 0 ? -(packed & 0x1FFFFF) : packed & 0x1FFFFF;
    return Math.scalb((float) mantissa, (packed >> 21 & 0x3FF) - 788);
  }

  /** Returns the index of the next code among the used entries, or -1 at the end of the packet. */
  private int readIndex(PacketBits bits) {
    int ahead = bits.peek();
    int found = table[ahead & (table.length - 1)];
    if (found == 0) {
      long key = Integer.toUnsignedLong(Integer.reverse(ahead)) << 31 | Integer.MAX_VALUE;
      int at = -2 - Arrays.binarySearch(codes, key);
      if (at < 0) {
        return -1;
      }
      found = (int) codes[at] & Integer.MAX_VALUE;
    }
    bits.skip(found & LENGTH_MASK);
    return bits.remaining() < 0 ? -1 : found >> LENGTH_BITS;
  }

  /** Returns the number of the next entry, or -1 at the end of the packet. */
  int readEntry(PacketBits bits) {
    int index = readIndex(bits);
    return index < 0 ? -1 : entries[index];
  }

  /** Returns where the next entry starts in {@link #vectors}; negative at the end of the packet. */
  int readVector(PacketBits bits) {
    return readIndex(bits) * dimensions;
  }
}
