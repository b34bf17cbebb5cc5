package clipit.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Makes up for what ffmpeg drops, overlooks or gets wrong in AIFF, W64 and CAF files. */
final class ForeignChunks {
  /** The AIFF chunks that ffmpeg writes itself. */
  private static final Set<String> REWRITTEN =
      Set.of("FVER", "COMM", "SSND", "CHAN", "NAME", "AUTH", "(c) ", "ANNO", "ID3 ", "id3 ");

  private static final int MAX_CHUNKS = 10_000;
  private static final int W64_FIRST_CHUNK = 40;
  private static final int W64_GUID = 16;
  private static final int W64_HEADER = 24;
  private static final int CAF_FIRST_CHUNK = 8;
  private static final int CAF_HEADER = 12;

  private ForeignChunks() {}

  /** Whether a W64 or CAF file ends before its header says, which ffmpeg does not mention. */
  static boolean isCutOff(FileKind kind, ByteSource source) throws IOException {
    if (kind == FileKind.W64 && source.size() >= W64_HEADER) {
      // Up to 7 bytes of padding may be counted and yet missing.
      return ByteBuffer.wrap(source.bytes(W64_GUID, 8)).order(LITTLE_ENDIAN).getLong()
          > source.size() + 7;
    }
    long position = CAF_FIRST_CHUNK;
    while (kind == FileKind.CAF && position + CAF_HEADER <= source.size()) {
      long size = ByteBuffer.wrap(source.bytes(position + 4, 8)).getLong();
      position += CAF_HEADER;
      if (size <= 0 || size > source.size() - position) {
        return size > 0;
      }
      position += size;
    }
    return false;
  }

  /** The markers, loops and other chunks of an AIFF file that ffmpeg knows nothing of. */
  static List<Chunk> ofAiff(ByteSource source) throws IOException {
    ChunkScanner scanner = new ChunkScanner(source, BIG_ENDIAN);
    List<Chunk> chunks = new ArrayList<>();
    Chunk chunk = scanner.at(12);
    while (chunk != null && chunk.isWhole() && chunks.size() < MAX_CHUNKS) {
      if (!REWRITTEN.contains(chunk.id()) && !CarriedChunks.STALE.contains(chunk.id())) {
        chunks.add(chunk);
      }
      chunk = scanner.at(scanner.after(chunk));
    }
    return chunks;
  }

  static void appendToAiff(SeekableByteChannel file, List<Chunk> chunks) throws IOException {
    ChannelIo.write(file.position(file.size()), ByteBuffer.allocate((int) (file.size() & 1)));
    for (Chunk chunk : chunks) {
      chunk.writeTo(file, BIG_ENDIAN);
    }
    ChannelIo.write(file.position(0), Chunk.header("FORM", file.size() - Chunk.HEADER, BIG_ENDIAN));
  }

  /** ffmpeg counts the padding after W64 audio as audio, which would add frames to the file. */
  static void trimW64Padding(SeekableByteChannel file, long audioBytes) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(W64_HEADER).order(LITTLE_ENDIAN);
    long position = W64_FIRST_CHUNK;
    while (ChannelIo.fill(file.position(position), header.clear()) == W64_HEADER) {
      if (Chunk.text(header.array(), 0, 4).equals("data")) {
        ChannelIo.write(
            file.position(position), header.putLong(W64_GUID, W64_HEADER + audioBytes).flip());
        // Some readers take whatever follows for audio, whatever the size says.
        file.truncate(position + W64_HEADER + audioBytes);
        ChannelIo.write(file.position(W64_GUID), header.clear().putLong(file.size()).flip());
        return;
      }
      position += (Math.max(header.getLong(W64_GUID), W64_HEADER) + 7) & ~7;
    }
  }
}
