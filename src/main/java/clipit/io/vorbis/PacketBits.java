package clipit.io.vorbis;

import clipit.io.file.MalformedAudioException;

/** The bits of a packet, lowest first. Beyond its end they are zeros, and that is noted. */
final class PacketBits {
  private final byte[] bytes;
  private int next;
  private long held;
  private int heldBits;

  PacketBits(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the next 32 bits without using them up. */
  int peek() {
    while (heldBits < Integer.SIZE) {
      held |= (next < bytes.length ? bytes[next] & 0xFFL : 0) << heldBits;
      next++;
      heldBits += Byte.SIZE;
    }
    return (int) held;
  }

  /** Uses up bits that have been peeked at. */
  void skip(int count) {
    held >>>= count;
    heldBits -= count;
  }

  int read(int count) {
    int value = (int) (peek() & ((1L << count) - 1));
    skip(count);
    return value;
  }

  boolean flag() {
    return read(1) != 0;
  }

  /** Reads a number of a header, which must be below the limit. */
  int index(int bits, int limit) throws MalformedAudioException {
    int value = read(bits);
    require(value < limit);
    return value;
  }

  /** This is negative once more has been read than there is. */
  long remaining() {
    return (long) Byte.SIZE * (bytes.length - next) + heldBits;
  }

  /** Refuses a header that breaks a rule or has ended too soon. */
  void require(boolean rule) throws MalformedAudioException {
    if (!rule || remaining() < 0) {
      throw new MalformedAudioException("its Vorbis headers are damaged; encode it again");
    }
  }

  /** Returns the number of bits that the value needs. */
  static int width(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }
}
