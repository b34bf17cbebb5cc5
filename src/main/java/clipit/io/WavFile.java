package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a WAV file: the chunks before the audio, the audio's extent, and what follows
 * it. Of a pipe, only the first is known until the audio has been read.
 */
final class WavFile {
  private static final int MAX_CHUNKS = 10_000;
  private static final int RIFF_HEADER = 12;
  static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;

  private final ByteSource source;
  private final List<String> warnings;
  private final String container;
  private final ByteOrder order;
  private final ChunkScanner scanner;
  private final List<Chunk> head = new ArrayList<>();
  private final List<Chunk> tail = new ArrayList<>();
  private final DataExtent data;
  private final FmtChunk fmt;
  private @Nullable Chunk trailer;
  private boolean tailRead;

  WavFile(ByteSource source, List<String> warnings) throws IOException {
    this.source = source;
    this.warnings = warnings;
    byte[] start = source.bytes(0, RIFF_HEADER);
    container = Chunk.text(start, 0, 4);
    order = container.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    scanner = new ChunkScanner(source, order);
    data =
        extent(readHead(), Integer.toUnsignedLong(ByteBuffer.wrap(start).order(order).getInt(4)));
    if (source.isSizeKnown() || find(head, "fmt ") == null) {
      data.settleFromSize();
      readTail();
    }
    fmt = new FmtChunk(fmtBeforeData(), order);
  }

  /** Collects the chunks up to the data chunk, which it returns. */
  private Chunk readHead() throws IOException {
    long position = RIFF_HEADER;
    while (true) {
      Chunk chunk = scanner.at(position);
      if (chunk == null || !(chunk.is("data") || chunk.isWhole())) {
        chunk = recover(chunk);
      }
      if (chunk.is("data")) {
        return chunk;
      }
      add(head, chunk);
      position = scanner.after(chunk);
    }
  }

  /** Some chunk has lied about its size: looks for one that matters within or after it. */
  private Chunk recover(@Nullable Chunk oversized) throws IOException {
    if (oversized != null) {
      add(head, oversized);
    }
    Chunk last = head.isEmpty() ? null : head.get(head.size() - 1);
    Chunk found = scanner.nextEssential(last == null ? RIFF_HEADER : last.offset());
    if (found == null) {
      throw new MalformedAudioException(
          "it has no data chunk, so it is cut off or damaged; export the file again");
    }
    if (last != null) {
      head.set(
          head.size() - 1,
          last.withSize(Math.min(last.size(), found.offset() - Chunk.HEADER - last.offset())));
    }
    String warning = "a chunk before the audio has a wrong size; metadata may be lost";
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
    return found;
  }

  private DataExtent extent(Chunk chunk, long riffSize) throws IOException {
    Chunk ds64 = find(head, "ds64");
    if (ds64 == null || ds64.size() < 16 || (chunk.size() != UNKNOWN_SIZE && chunk.size() != 0)) {
      return new DataExtent(source, scanner, chunk, Chunk.HEADER + riffSize, warnings);
    }
    ByteBuffer sizes = ByteBuffer.wrap(ds64.body(16)).order(order);
    long size = sizes.getLong(8);
    boolean sane = size >= 0 && size < Long.MAX_VALUE / 16;
    return new DataExtent(
        source,
        scanner,
        chunk.withSize(sane ? size : UNKNOWN_SIZE),
        Chunk.HEADER + sizes.getLong(0),
        warnings);
  }

  private Chunk fmtBeforeData() throws IOException {
    Chunk chunk = find(head, "fmt ");
    if (chunk == null) {
      chunk = find(tail, "fmt ");
      if (chunk == null) {
        throw new MalformedAudioException(
            "it has no fmt chunk, so its format is unknown; export the file again");
      }
      tail.remove(chunk);
      head.add(chunk);
    }
    return chunk;
  }

  private void readTail() throws IOException {
    tailRead = true;
    long position = data.tailStart();
    for (Chunk chunk = scanner.at(position);
        chunk != null && isMetadata(chunk);
        chunk = scanner.at(position)) {
      if (!chunk.isWhole()) {
        warnings.add(
            "the file ends inside its '" + chunk.id() + "' chunk; kept the part that is there");
        chunk = chunk.withSize(source.size() - chunk.offset());
      }
      add(tail, chunk);
      position = scanner.after(chunk);
    }
    long rest = source.size() - position;
    // A lone zero is the pad byte of the RIFF chunk itself.
    if (rest > 1 || (rest == 1 && source.bytes(position, 1)[0] != 0)) {
      trailer = new Chunk("", source, position, rest);
      if (!DataExtent.isTagOrPadding(source, position)) {
        warnings.add(
            "the last " + rest + " bytes are neither this audio nor a chunk; kept them unchanged");
      }
    }
  }

  private static boolean isMetadata(Chunk chunk) throws IOException {
    return !chunk.is("data")
        && !chunk.is("RIFF")
        && (ChunkScanner.isKnown(chunk) || chunk.isWhole());
  }

  private static void add(List<Chunk> chunks, Chunk chunk) throws IOException {
    if (chunks.size() == MAX_CHUNKS) {
      throw new UnsupportedAudioException(
          "it has over " + MAX_CHUNKS + " chunks; export the file again");
    }
    chunks.add(chunk);
  }

  static @Nullable Chunk find(List<Chunk> chunks, String id) {
    for (Chunk chunk : chunks) {
      if (chunk.is(id)) {
        return chunk;
      }
    }
    return null;
  }

  /** RIFF, RIFX, RF64 or BW64. */
  String container() {
    return container;
  }

  FmtChunk fmt() {
    return fmt;
  }

  DataExtent data() {
    return data;
  }

  /** The chunks before the audio, always with a {@code fmt}. */
  List<Chunk> head() {
    return head;
  }

  /** Whether {@link #tail} may be asked for before the audio has been read. */
  boolean isTailKnown() {
    return tailRead;
  }

  List<Chunk> tail() throws IOException {
    if (!tailRead) {
      readTail();
    }
    return tail;
  }

  /** Bytes after the last chunk, such as an ID3v1 tag. Known when the tail is. */
  @Nullable Chunk trailer() {
    return trailer;
  }
}
