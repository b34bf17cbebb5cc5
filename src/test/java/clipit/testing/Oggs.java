package clipit.testing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Builds Ogg Vorbis files bit by bit. Any bits are a valid audio packet, so those are random. */
public final class Oggs {
  private final BitSet bits = new BitSet();
  private int size;

  private Oggs() {}

  /** Each value is followed by its number of bits. */
  private Oggs put(long... fields) {
    for (int i = 0; i < fields.length; i += 2) {
      for (int bit = 0; bit < fields[i + 1]; bit++) {
        bits.set(size++, (fields[i] >> bit & 1) != 0);
      }
    }
    return this;
  }

  private byte[] header(int type) {
    return Wav.join(
        new byte[] {(byte) type},
        Wav.text("vorbis"),
        Arrays.copyOf(bits.toByteArray(), (size + 7) / 8));
  }

  /** Adds a book of 16 entries, with vectors of two values if it has a lookup type. */
  private void book(int lookup, long minimum, long step) {
    put(0x564342, 24, 2, 16, 16, 24, 1, 1, 3, 5, 16, 5, lookup, 4);
    if (lookup > 0) {
      put(minimum, 32, step, 32, 1, 4, lookup - 1, 1);
      for (int i = 0; i < (lookup == 1 ? 4 : 32); i++) {
        put(i * 7 % 4, 2);
      }
    }
  }

  public static byte[] setup(int floor, int residue, int partition) {
    Oggs out = new Oggs().put(2, 8);
    out.book(0, 0, 0);
    out.book(1, 1L << 31 | 778L << 21 | 3, 779L << 21 | 1);
    out.book(2, 784L << 21 | 7, 782L << 21 | 1);
    out.put(0, 6, 0, 16, 0, 6, floor, 16);
    if (floor == 0) {
      out.put(5, 8, 44_100, 16, 64, 16, 2, 6, 1, 8, 0, 4, 2, 8);
    } else {
      out.put(1, 5, 0, 4, 1, 3, 0, 2, 1, 8, 1, 2, 7, 4, 20, 7, 70, 7);
    }
    out.put(0, 6, residue, 16, 0, 24, 32, 24, partition - 1, 24, 3, 6, 0, 8);
    out.put(0, 4, 1, 4, 3, 4, 2, 4, 1, 8, 1, 8, 1, 8, 1, 8);
    out.put(0, 6, 0, 16, 0, 1, 1, 1, 0, 8, 0, 1, 1, 1, 0, 2, 0, 8, 0, 8, 0, 8);
    return out.put(0, 6, 0, 1, 0, 32, 0, 8, 1, 1).header(5);
  }

  public static byte[] page(int serial, int sequence, int flags, long granule, byte[]... packets) {
    ByteArrayOutputStream lacing = new ByteArrayOutputStream();
    for (byte[] packet : packets) {
      for (int left = packet.length; left >= 0; left -= 255) {
        lacing.write(Math.min(255, left));
      }
    }
    ByteBuffer header =
        Wav.fields(new byte[27])
            .put(Wav.text("OggS\0"))
            .put((byte) flags)
            .putLong(granule)
            .putInt(serial)
            .putInt(sequence)
            .put(26, (byte) lacing.size());
    return withChecksums(Wav.join(header.array(), lacing.toByteArray(), Wav.join(packets)));
  }

  /** Puts the checksums of the pages right, as far as those can still be followed. */
  public static byte[] withChecksums(byte[] file) {
    for (int at = 0; at + 27 <= file.length; ) {
      int end = at + 27 + (file[at + 26] & 0xFF);
      for (int i = at + 27; i < Math.min(file.length, at + 27 + (file[at + 26] & 0xFF)); i++) {
        end += file[i] & 0xFF;
      }
      Wav.fields(file).putInt(at + 22, 0);
      int crc = 0;
      for (int bit = 8 * at; bit < 8 * Math.min(end, file.length); bit++) {
        crc = crc << 1 ^ ((crc >>> 31 ^ file[bit / 8] >> (7 - bit % 8) & 1) == 0 ? 0 : 0x04C11DB7);
      }
      Wav.fields(file).putInt(at + 22, crc);
      at = end;
    }
    return file;
  }

  /**
   * Returns stereo of 128 frames a packet, with a page of ten packets for each granule position.
   */
  public static List<byte[]> pages(
      int floor, int residue, List<String> comments, long... granules) {
    return pages(setup(floor, residue, 8), comments, granules);
  }

  public static List<byte[]> pages(byte[] setup, List<String> comments, long... granules) {
    int serial = (int) granules[0];
    byte[] fields = Tagged.ints(0, comments.size());
    for (String comment : comments) {
      fields = Wav.join(fields, Tagged.ints(comment.length()), Wav.text(comment));
    }
    List<byte[]> pages = new ArrayList<>();
    pages.add(
        page(
            serial,
            0,
            2,
            0,
            new Oggs().put(0, 32, 2, 8, 44_100, 32, 0, 48, 0, 48, 0x88, 8, 1, 1).header(1)));
    pages.add(page(serial, 1, 0, 0, Wav.join(Wav.text("\3vorbis"), fields, new byte[] {1}), setup));
    for (int i = 0; i < granules.length; i++) {
      byte[][] packets = new byte[10][];
      for (int k = 0; k < packets.length; k++) {
        packets[k] = Wav.random(90, 977L * (10 * i + k));
        packets[k][0] &= ~1;
      }
      pages.add(page(serial, 2 + i, i == granules.length - 1 ? 4 : 0, granules[i], packets));
    }
    return pages;
  }

  public static byte[] vorbis(List<String> comments, long... granules) {
    return Wav.join(pages(1, 2, comments, granules).toArray(byte[][]::new));
  }
}
