package clipit.io.chunk;

import clipit.io.file.ByteSource;
import clipit.io.file.MalformedAudioException;
import clipit.notice.Warnings;
import java.io.IOException;
import java.util.stream.Stream;

/**
 * Reads the bytes of a data chunk, and decides where they really end. The size in the header is
 * believed only if what lies beyond it agrees: recorders that lose power, and programs that write
 * to a pipe, leave sizes that are too large, too small or zero.
 */
final class DataExtent {
  /**
   * More unexplained bytes than this, outside the file's stated size too, are taken for lost audio.
   */
  private static final int MOST_JUNK = 4096;

  private static final long TO_THE_END = Long.MAX_VALUE / 2;

  private final ByteSource source;
  private final ChunkScanner scanner;
  private final Chunk declared;
  private final long start;
  private final long statedEnd;
  private final Warnings warnings;
  private long position;
  private long end;
  private boolean settled;
  private boolean repaired;

  /** The audio starts so many bytes into the chunk; the file's header puts its end as stated. */
  DataExtent(ChunkScanner scanner, Chunk declared, long prefix, long statedEnd, Warnings warnings)
      throws IOException {
    source = scanner.source;
    this.scanner = scanner;
    this.declared = declared;
    this.statedEnd = statedEnd;
    this.warnings = warnings;
    if (source.available(declared.offset(), prefix) < prefix || prefix > declared.size()) {
      throw new MalformedAudioException(
          "its audio would start beyond its end; export the file again");
    }
    start = declared.offset() + prefix;
    position = start;
    end = isPlaceholder() ? TO_THE_END : declared.end();
  }

  /** Programs that cannot know the size write one at or just under 2 GiB or 4 GiB. */
  private boolean isPlaceholder() {
    long size = declared.size();
    return (size >= 0x7FFF_0000L && size <= 0x8000_0000L)
        || (size >= 0x7EFF_F000L && size <= 0x7F00_0008L)
        || (size >= 0xFFFF_0000L && size <= Chunk.UNKNOWN_SIZE);
  }

  private long declaredLength() {
    return declared.end() - start;
  }

  /** Decides at once, which reads a pipe to its end. */
  void settleFromSize() throws IOException {
    boolean whole = declared.end() <= source.size();
    settle(whole && !audioGoesOn() ? declared.end() : scanner.startOfLastChunks(start));
  }

  private void settle(long realEnd) {
    settled = true;
    end = realEnd;
    repaired = end != declared.end();
    if (!repaired || isPlaceholder()) {
      return;
    }
    if (end < declared.end()) {
      String counts = length() + " of the " + declaredLength() + " bytes in the header";
      warnings.addLoss("the audio is cut off: " + counts + " are there");
    } else {
      String counts = declaredLength() + " bytes of audio, but " + length() + " follow";
      warnings.add("the header gives " + counts + "; read them all");
    }
  }

  private boolean audioGoesOn() throws IOException {
    long next = scanner.after(declared);
    long rest = source.available(next, MOST_JUNK + 1);
    Chunk chunk = scanner.at(next);
    if (rest == 0 || ChunkScanner.isKnown(chunk) || (chunk != null && scanner.isWhole(chunk))) {
      return false;
    }
    if (isTagOrPadding(source, next)) {
      return declaredLength() == 0 && source.bytes(next, 1)[0] == 0;
    }
    return declaredLength() == 0
        || rest > MOST_JUNK
        || (rest >= IffFraming.HEADER && statedEnd + 1 >= next + rest);
  }

  /** Whether the rest of the source is a tag that was stuck on, or a few zeros. */
  static boolean isTagOrPadding(ByteSource source, long position) throws IOException {
    String rest = source.text(position, MOST_JUNK + 1);
    return Stream.of("TAG", "ID3", "APETAGEX").anyMatch(rest::startsWith)
        || (rest.length() <= MOST_JUNK && rest.replace("\0", "").isEmpty());
  }

  /** Reads until the range is full or the audio ends. */
  int read(byte[] into, int offset, int length) throws IOException {
    int count = source.consume(position, into, offset, (int) Math.min(length, end - position));
    position += count;
    if (count == length || (settled && position == end)) {
      return count;
    }
    if (settled) {
      throw new MalformedAudioException("the input shrank while it was being read; try again");
    }
    if (position == end && audioGoesOn()) {
      end = TO_THE_END;
      return count + read(into, offset + count, length - count);
    }
    settle(position);
    return count;
  }

  /** Whether {@link #length} is certain. */
  boolean isSettled() {
    return settled;
  }

  /** The bytes of audio as far as is known, or -1 if the header of a pipe does not say. */
  long length() {
    boolean unknown = !settled && (end == TO_THE_END || declaredLength() == 0);
    return unknown ? -1 : end - start;
  }

  /** Whether the header's size turned out to be wrong. */
  boolean isRepaired() {
    return repaired;
  }

  /** Whether the header gives a real size, and leaves room for chunks after the audio. */
  boolean promisesTail() {
    return length() >= 0 && statedEnd >= declared.end() + IffFraming.HEADER;
  }

  long tailStart() throws IOException {
    return repaired ? end : scanner.after(declared);
  }
}
