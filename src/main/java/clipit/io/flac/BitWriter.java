package clipit.io.flac;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Collects bits, highest first. Each write stores a whole word, which spares it a branch. */
final class BitWriter {
  private static final int MOST_AT_ONCE = 56;

  /**
   * JDK 17 does not always inline a ByteBuffer's access to a long, which is then several times as
   * slow.
   */
  static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private byte[] bytes = new byte[0];
  private int size;
  private long pending;
  private int pendingBits;

  void clear() {
    size = 0;
    pendingBits = 0;
  }

  /** Makes room for so many more bytes. */
  void reserve(int count) {
    if (bytes.length < size + count + Long.BYTES) {
      bytes = Arrays.copyOf(bytes, 2 * size + count + Long.BYTES);
    }
  }

  byte[] bytes() {
    return bytes;
  }

  /** The number of whole bytes. */
  int size() {
    return size;
  }

  /** The lowest bits of the value, up to 56. */
  void write(long value, int count) {
    pending = pending << count | (value & ((1L << count) - 1));
    pendingBits += count;
    WORDS.set(bytes, size, pending << -pendingBits);
    size += pendingBits >>> 3;
    pendingBits &= 7;
  }

  void padToByte() {
    write(0, -pendingBits & 7);
  }

  /** Residuals whose signs have been folded in. */
  void rice(long[] folded, int from, int to, int parameter) {
    for (int i = quickRice(folded, from, to, parameter);
        i < to;
        i = quickRice(folded, i + 1, to, parameter)) {
      for (long zeros = folded[i] >>> parameter; zeros > 0; zeros -= MOST_AT_ONCE) {
        write(0, (int) Math.min(zeros, MOST_AT_ONCE));
      }
      write(1L << parameter | folded[i], parameter + 1);
    }
  }

  /** Writes as long as each code fits into a word, and returns where it stopped. */
  private int quickRice(long[] folded, int from, int to, int parameter) {
    byte[] out = bytes;
    long word = pending;
    int bits = pendingBits;
    int at = size;
    long stop = 1L << parameter;
    int i = from;
    for (; i < to; i++) {
      long length = (folded[i] >>> parameter) + parameter + 1;
      if (length > MOST_AT_ONCE) {
        break;
      }
      word = word << length | stop | (folded[i] & (stop - 1));
      bits += (int) length;
      WORDS.set(out, at, word << -bits);
      at += bits >>> 3;
      bits &= 7;
    }
    pending = word;
    pendingBits = bits;
    size = at;
    return i;
  }
}
