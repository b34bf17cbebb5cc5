package clipit.io.chunk;

import clipit.io.container.ReadRequest;
import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.sample.PcmSource;
import clipit.io.sample.StoredFormat;
import clipit.notice.Warnings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a file of chunks: those before the audio, the audio's extent, and what follows
 * it. Of a pipe that promises nothing after its audio, that is looked for when it has been read.
 */
public final class ChunkFile {
  private static final int MAX_CHUNKS = 10_000;

  private final ByteSource source;
  private final Bytes leadingTag;
  private final Dialect dialect;
  private final Warnings warnings;
  private final ChunkScanner scanner;
  private final List<Chunk> head = new ArrayList<>();
  private final List<Chunk> tail = new ArrayList<>();
  private final DataExtent data;
  private final Chunk format;
  private Bytes trailer = Bytes.EMPTY;
  private boolean tailRead;

  public ChunkFile(ReadRequest request, Dialect dialect) throws IOException {
    source = request.bytes();
    leadingTag = request.leadingTag();
    warnings = request.warnings();
    this.dialect = dialect;
    scanner = new ChunkScanner(source, dialect.framing);
    Chunk found = readHead();
    Chunk audio = scanner.resized(found, dialect.audioSize(found, head));
    long prefix = dialect.audioPrefix(audio);
    data = new DataExtent(scanner, audio, prefix, dialect.statedEnd(head), warnings);
    boolean lacksFormat = Chunk.find(head, dialect.formatId) == null;
    if (source.isSizeKnown() || data.promisesTail() || lacksFormat) {
      settle();
    }
    format = formatBeforeAudio();
  }

  /** Finds the end of the audio and the chunks after it, which reads a pipe to its end. */
  public void settle() throws IOException {
    if (!data.isSettled()) {
      data.settleFromSize();
      readTail();
    }
  }

  /** Collects the chunks up to that of the audio, which it returns. */
  private Chunk readHead() throws IOException {
    long position = dialect.firstChunk;
    while (true) {
      if (source.available(position, 1) == 0 && dialect.isSilentWithoutAudio(head)) {
        return new Chunk(dialect.audioId, position, Bytes.EMPTY);
      }
      Chunk chunk = scanner.at(position);
      if (chunk == null || !(chunk.is(dialect.audioId) || scanner.isWhole(chunk))) {
        chunk = recover(chunk);
      }
      if (chunk.is(dialect.audioId)) {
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
    long from = last == null ? dialect.firstChunk : last.offset();
    Chunk found = scanner.search(from, dialect.formatId, dialect.audioId);
    if (found == null) {
      throw new MalformedAudioException(
          "it has no "
              + dialect.audioId
              + " chunk, so it is cut off or damaged; export the file again");
    }
    if (last != null) {
      long room = found.offset() - dialect.framing.headerSize - last.offset();
      head.set(head.size() - 1, scanner.resized(last, Math.min(last.size(), room)));
    }
    warnings.addLoss("a chunk before the audio has a wrong size; metadata may be lost");
    return found;
  }

  private Chunk formatBeforeAudio() throws IOException {
    Chunk chunk = Chunk.find(head, dialect.formatId);
    if (chunk == null) {
      chunk = Chunk.find(tail, dialect.formatId);
      if (chunk == null) {
        throw new MalformedAudioException(
            "it has no "
                + dialect.formatId.strip()
                + " chunk, so its format is unknown; export the file again");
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
      if (!scanner.isWhole(chunk)) {
        warnings.add(
            "the file ends inside its '" + chunk.id() + "' chunk; kept the part that is there");
        chunk = scanner.resized(chunk, source.size() - chunk.offset());
      }
      add(tail, chunk);
      position = scanner.after(chunk);
    }
    long rest = source.size() - position;
    // A lone zero is the pad byte of the outermost chunk.
    if (rest > 1 || (rest == 1 && source.bytes(position, 1)[0] != 0)) {
      trailer = source.slice(position, rest);
      if (!DataExtent.isTagOrPadding(source, position)) {
        warnings.add(
            "the last " + rest + " bytes are neither this audio nor a chunk; kept them unchanged");
      }
    }
  }

  private boolean isMetadata(Chunk chunk) throws IOException {
    return !chunk.is(dialect.audioId)
        && !chunk.is("RIFF")
        && !chunk.is("FORM")
        && (ChunkScanner.isKnown(chunk) || scanner.isWhole(chunk));
  }

  private static void add(List<Chunk> chunks, Chunk chunk) throws IOException {
    if (chunks.size() == MAX_CHUNKS) {
      throw new UnsupportedAudioException(
          "it has over " + MAX_CHUNKS + " chunks; export the file again");
    }
    chunks.add(chunk);
  }

  public PcmSource audio(StoredFormat stored) {
    return new DataStream(stored);
  }

  /** The chunk that describes the samples. */
  public Chunk format() {
    return format;
  }

  /** Whether the header's size of the audio turned out to be wrong. */
  public boolean isRepaired() {
    return data.isRepaired();
  }

  /** The chunks before the audio, always with that of the format. */
  public List<Chunk> head() {
    return head;
  }

  /** The chunks after the audio, as far as they are known. */
  public List<Chunk> tail() throws IOException {
    if (!tailRead && data.isSettled()) {
      readTail();
    }
    return tail;
  }

  /** The head and the tail. */
  public List<Chunk> chunks() throws IOException {
    List<Chunk> all = new ArrayList<>(head);
    all.addAll(tail());
    return all;
  }

  /** Bytes after the last chunk, such as an ID3v1 tag. Known when the tail is. */
  public Bytes trailer() {
    return trailer;
  }

  /** An ID3 tag in front of the file, where few programs look; empty if there is none. */
  public Bytes leadingTag() {
    return leadingTag;
  }

  /** The audio of a chunk as plain PCM or float. */
  private final class DataStream extends PcmSource {
    DataStream(StoredFormat stored) {
      super(stored);
    }

    /** Fills the range with frames unless the audio ends; -1 if it has ended. */
    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      StoredFormat stored = stored();
      int count =
          data.read(into, offset, length / stored.format().frameSize() * stored.frameSize());
      int alignment = dialect.framing.alignment;
      int partial = count % stored.frameSize();
      // Some programs count the chunk's padding as audio, and in a pipe there is no telling.
      if (partial > 0 && (partial >= alignment || data.length() % alignment != 0)) {
        String bytes = partial == 1 ? "byte" : partial + " bytes";
        warnings.addLoss("the audio ends in the middle of a frame; dropped its " + bytes);
      }
      return count == partial ? -1 : stored.unpack(into, offset, count - partial);
    }

    @Override
    public long length() {
      return data.length() < 0 ? -1 : data.length() / stored().frameSize();
    }

    @Override
    public boolean isLengthCertain() {
      return data.isSettled();
    }
  }
}
