package clipit.io.flac;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.Bytes;
import clipit.io.meta.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A seek table with as many points as an old one, each at the new frame that holds its sample. */
final class SeekTable {
  private static final int POINT = 18;
  private static final int POINTS_READ_AT_ONCE = 200;

  private final int points;

  private final BitSet wanted = new BitSet();
  private final List<Bytes> filled = new ArrayList<>();
  private ByteBuffer found = ByteBuffer.allocate(POINT * POINTS_READ_AT_ONCE);
  private int count;

  SeekTable(Bytes old, Timebase timebase) throws IOException {
    points = (int) (old.size() / POINT);
    for (int first = 0; first < points; first += POINTS_READ_AT_ONCE) {
      ByteBuffer fields = old.fields((long) first * POINT, POINT * POINTS_READ_AT_ONCE, BIG_ENDIAN);
      for (int at = 0; at + POINT <= fields.limit(); at += POINT) {
        long sample = fields.getLong(at);
        if (sample >>> 36 == 0) {
          long frame = timebase.position(sample) / StreamInfo.BLOCK_SIZE;
          wanted.set((int) Math.min(Integer.MAX_VALUE - 1, frame));
        }
      }
    }
  }

  /** Hears of each frame, with its offset from the first. */
  void add(long number, long offset, int samples) {
    if (number < wanted.length() && wanted.get((int) number)) {
      if (!found.hasRemaining()) {
        filled.add(Bytes.of(found.array()));
        found = ByteBuffer.allocate(found.capacity());
      }
      found.putLong(number * StreamInfo.BLOCK_SIZE).putLong(offset).putShort((short) samples);
      count++;
    }
  }

  /** The points found so far, and placeholders for the rest. */
  Bytes write() {
    Bytes placeholders =
        Bytes.of(("\u00FF".repeat(8) + "\0".repeat(POINT - 8)).repeat(POINTS_READ_AT_ONCE));
    List<Bytes> parts = new ArrayList<>(filled);
    parts.add(Bytes.of(found));
    for (int done = count; done < points; done += POINTS_READ_AT_ONCE) {
      parts.add(placeholders);
    }
    return Bytes.join(parts).slice(0, (long) points * POINT);
  }
}
