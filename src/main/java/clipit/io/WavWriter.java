package clipit.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes RIFF, RF64 or BW64. Where the channel can seek, the sizes are put right at the end; on a
 * pipe they are exact if the input's are, and otherwise the placeholder that readers take for "to
 * the end".
 */
final class WavWriter {
  private static final int DS64_SIZE = 28;
  private static final long LARGEST_RIFF = 0xFFFF_FFFEL;

  private final WritableByteChannel out;
  private final @Nullable SeekableByteChannel seekable;
  private final String container;
  private final int frameSize;
  private final boolean roomForDs64;
  private final long headSize;
  private final long promised;
  private final long promisedRiffSize;
  private long written;

  /**
   * What is known of a file before it is written.
   *
   * @param container that of the input; RF64 and BW64 are kept
   * @param dataSize in bytes; -1 if unknown
   * @param tailSize the bytes of the chunks after the audio; -1 if unknown
   * @param certain false if the sizes are only what the header of a pipe claims
   */
  record Outline(
      String container,
      int frameSize,
      List<Chunk> head,
      long dataSize,
      long tailSize,
      boolean certain) {}

  /** Writes everything up to the audio. A channel that can seek must be empty. */
  WavWriter(WritableByteChannel out, Outline outline) throws IOException {
    this.out = out;
    seekable = out instanceof SeekableByteChannel channel ? channel : null;
    container = outline.container();
    frameSize = outline.frameSize();
    promised = outline.dataSize();
    long chunks = 4 + sizeOf(outline.head()) + Chunk.HEADER;
    boolean large = chunks + padded(promised) + Math.max(0, outline.tailSize()) > LARGEST_RIFF;
    roomForDs64 =
        seekable == null
            ? promised >= 0 && (large || isWide())
            : large || isWide() || !outline.certain();
    headSize = chunks + (roomForDs64 ? Chunk.HEADER + DS64_SIZE : 0);

    promisedRiffSize =
        promised < 0 || outline.tailSize() < 0
            ? -1
            : headSize + padded(promised) + outline.tailSize();
    boolean wide = roomForDs64 && (seekable == null || isWide());
    ChannelIo.write(out, opening(wide, promisedRiffSize, promised));
    for (Chunk chunk : outline.head()) {
      chunk.writeTo(out, LITTLE_ENDIAN);
    }
    ChannelIo.write(out, Chunk.header("data", wide ? -1 : promised, LITTLE_ENDIAN));
  }

  static long sizeOf(List<Chunk> chunks) {
    long size = 0;
    for (Chunk chunk : chunks) {
      size += chunk.storedSize();
    }
    return size;
  }

  private static long padded(long size) {
    return size + (size & 1);
  }

  private boolean isWide() {
    return container.equals("RF64") || container.equals("BW64");
  }

  /** The RIFF header, then a ds64 chunk or the JUNK that keeps its place. */
  private ByteBuffer opening(boolean wide, long riffSize, long dataSize) {
    ByteBuffer bytes =
        ByteBuffer.allocate(12 + (roomForDs64 ? Chunk.HEADER + DS64_SIZE : 0)).order(LITTLE_ENDIAN);
    bytes.put(
        Chunk.header(
            !wide ? "RIFF" : isWide() ? container : "RF64", wide ? -1 : riffSize, LITTLE_ENDIAN));
    bytes.put(Chunk.ascii("WAVE"));
    if (roomForDs64) {
      bytes.put(Chunk.header(wide ? "ds64" : "JUNK", DS64_SIZE, LITTLE_ENDIAN));
    }
    if (wide) {
      bytes
          .putLong(riffSize < 0 ? headSize + padded(dataSize) : riffSize)
          .putLong(dataSize)
          .putLong(dataSize / frameSize);
    }
    return bytes.clear();
  }

  void write(ByteBuffer frames) throws IOException {
    written += frames.remaining();
    ChannelIo.write(out, frames);
  }

  /** The bytes of audio so far. */
  long written() {
    return written;
  }

  /** Whether readers will know where the audio ends, so that more can follow it. */
  boolean isDelimited() {
    return seekable != null || written == promised;
  }

  /** Writes what follows the audio, if anything can, and puts the sizes right, if they can be. */
  void finish(List<Chunk> tail, @Nullable Chunk trailer) throws IOException {
    if (!isDelimited()) {
      return;
    }
    ChannelIo.write(out, ByteBuffer.allocate((int) (written & 1)));
    for (Chunk chunk : tail) {
      chunk.writeTo(out, LITTLE_ENDIAN);
    }
    if (trailer != null) {
      trailer.writeBodyTo(out);
    }
    long riffSize = headSize + padded(written) + sizeOf(tail);
    if (seekable != null && (roomForDs64 || written != promised || riffSize != promisedRiffSize)) {
      long end = seekable.position();
      boolean wide = isWide() || riffSize > LARGEST_RIFF;
      ChannelIo.write(seekable.position(0), opening(wide, riffSize, written));
      ChannelIo.write(
          seekable.position(headSize), Chunk.header("data", wide ? -1 : written, LITTLE_ENDIAN));
      seekable.position(end);
    }
  }
}
