package clipit.io.flac;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.file.ByteSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into frames without decoding them, so that threads can do that side by side. A
 * frame ends where the next header starts and its own checksum comes out right.
 */
final class FrameSplitter {
  /** STREAMINFO could not state a larger one. */
  private static final int LARGEST_FRAME = 1 << 24;

  private static final int READ_SIZE = 64 * 1024;

  private final ByteSource source;
  private byte[] buffer;
  private long position;
  private int start;
  private int end;
  private int filled;
  private boolean exhausted;
  private @Nullable FrameHeader following;

  FrameSplitter(ByteSource source, long position) throws IOException {
    this.source = source;
    this.position = position;
    // A short file needs no large buffer.
    long most = source.isSizeKnown() ? source.size() + 1 : Long.MAX_VALUE;
    buffer = new byte[(int) Math.min(4 * READ_SIZE, most)];
    refill();
    following = FrameHeader.parse(buffer, 0, filled);
  }

  /** The header of the frame that {@link #advance} will find; null after the last. */
  @Nullable FrameHeader following() {
    return following;
  }

  /** Whether there are bytes but no frame where the audio should start. */
  boolean startsWithJunk() {
    return following == null
        && filled >= FrameHeader.LONGEST
        && !new String(buffer, 0, 3, ISO_8859_1).equals("TAG");
  }

  /**
   * Finds the end of the next frame. The last runs to the end of the source, with anything that
   * follows it. Returns false if no end was found within the size that a frame can have.
   */
  boolean advance() throws IOException {
    start = end;
    int checked = 0;
    int crc = 0;
    int scanned = 2;
    while (scanned < LARGEST_FRAME) {
      int limit = exhausted ? filled - 1 : filled - FrameHeader.LONGEST;
      for (int at = findSync(buffer, start + scanned, limit);
          at < limit;
          at = findSync(buffer, at + 1, limit)) {
        following = FrameHeader.parse(buffer, at, filled);
        if (following != null) {
          crc = Crc.of16(crc, buffer, start + checked, at);
          checked = at - start;
          if (crc == 0) {
            end = at;
            return true;
          }
        }
      }
      if (exhausted) {
        following = null;
        end = filled;
        return true;
      }
      scanned = Math.max(scanned, limit - start);
      refill();
    }
    return false;
  }

  /** Tests both bytes of the sync code at once, as a branch on the first is often mispredicted. */
  private static int findSync(byte[] bytes, int from, int limit) {
    int at = from;
    while (at < limit && (bytes[at] & ((bytes[at + 1] ^ 0x06) | 1)) != -1) {
      at++;
    }
    return at;
  }

  private void refill() throws IOException {
    int kept = filled - start;
    byte[] target =
        kept > buffer.length / 2
            ? new byte[Math.min(2 * buffer.length, LARGEST_FRAME + READ_SIZE)]
            : buffer;
    System.arraycopy(buffer, start, target, 0, kept);
    buffer = target;
    start = 0;
    int count = source.consume(position, buffer, kept, buffer.length - kept);
    position += count;
    filled = kept + count;
    exhausted = filled < buffer.length;
  }

  /** The size of the frame that was found. */
  int size() {
    return end - start;
  }

  void copyTo(byte[] into, int offset) {
    System.arraycopy(buffer, start, into, offset, size());
  }
}
