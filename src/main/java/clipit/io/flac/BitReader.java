package clipit.io.flac;

import java.io.EOFException;

/** Reads the bits of one frame, highest first. The array must go on for {@link #SLACK} bytes. */
final class BitReader {
  static final int SLACK = 16;

  /** How many bits are sure to be in a word that was read at any bit. */
  private static final int SURE_BITS = 57;

  private final byte[] bytes;
  private final int limit;
  private int position;

  BitReader(byte[] array, int from, int to) {
    bytes = array;
    position = 8 * from;
    limit = 8 * to;
  }

  private long peek() throws EOFException {
    if (position > limit) {
      throw new EOFException();
    }
    return (long) BitWriter.WORDS.get(bytes, position >>> 3) << (position & 7);
  }

  /** Up to 31 bits. */
  int unsigned(int count) throws EOFException {
    long word = peek();
    position += count;
    return (int) (word >>> 1 >>> (63 - count));
  }

  /** Up to 33 bits. */
  long signed(int count) throws EOFException {
    long word = peek();
    position += count;
    return count == 0 ? 0 : word >> (64 - count);
  }

  /** The number of zeros before the next one. */
  int unary() throws EOFException {
    int start = position;
    int zeros = SURE_BITS;
    while (zeros == SURE_BITS) {
      zeros = Math.min(SURE_BITS, Long.numberOfLeadingZeros(peek()));
      position += zeros;
    }
    return position++ - start;
  }

  /** Rice-coded residuals. */
  void rice(long[] out, int from, int to, int parameter) throws EOFException {
    for (int i = quickRice(out, from, to, parameter);
        i < to;
        i = quickRice(out, i + 1, to, parameter)) {
      long folded = (long) unary() << parameter | unsigned(parameter);
      out[i] = (folded >>> 1) ^ -(folded & 1);
    }
  }

  /** Two codes from each word, as long as they fit into one. Returns where it stopped. */
  private int quickRice(long[] out, int from, int to, int parameter) {
    byte[] in = bytes;
    int at = position;
    int end = limit;
    int i = from;
    for (; i < to - 1 && at <= end; i += 2) {
      long first = (long) BitWriter.WORDS.get(in, at >>> 3) << (at & 7);
      int zeros = Long.numberOfLeadingZeros(first);
      int length = zeros + 1 + parameter;
      long second = first << length;
      int moreZeros = Long.numberOfLeadingZeros(second);
      length += moreZeros + 1 + parameter;
      if (length > SURE_BITS) {
        break;
      }
      // The one that ends the zeros is read with the low bits, and taken off the quotient.
      long a = ((zeros - 1L) << parameter) + (first << zeros >>> (63 - parameter));
      long b = ((moreZeros - 1L) << parameter) + (second << moreZeros >>> (63 - parameter));
      out[i] = (a >>> 1) ^ -(a & 1);
      out[i + 1] = (b >>> 1) ^ -(b & 1);
      at += length;
    }
    position = at;
    return i;
  }

  /** Steps over the padding and the checksum, and returns the byte at which the frame has ended. */
  int endFrame() throws EOFException {
    position = ((position + 7) & ~7) + 16;
    if (position > limit) {
      throw new EOFException();
    }
    return position >>> 3;
  }
}
