package clipit.io.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkWriter;
import clipit.io.chunk.IffFraming;
import clipit.io.chunk.MovedChunks;
import clipit.io.chunk.Outline;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** What surrounds the audio of a RIFF, RF64 or BW64 file. RIFF turns into RF64 when it must. */
final class WavOutline extends Outline {
  private static final int DS64_SIZE = 28;
  private static final long LARGEST_RIFF = 0xFFFF_FFFEL;

  private final int frameSize;
  private final String wideForm;
  private final boolean alwaysWide;
  private final boolean roomForDs64;

  WavOutline(WriteRequest request) throws IOException {
    AudioFormat format = request.format();
    FrameSource audio = request.input().audio();
    frameSize = format.frameSize();
    boolean newFact = true;
    String form = "RIFF";
    if (request.input() instanceof WavReader wav) {
      form = wav.dialect.form;
      carry(wav.file, "id3 ", request.warnings(), old -> moved(old, wav, request));
      put(wav.fmt.describes(format) ? wav.file.format() : wav.fmt.rewrittenFor(format));
      newFact = !wav.fmt.describes(format) || wav.file.isRepaired();
    } else {
      chunks.addAll(RiffMetadata.forWav(request));
      put(FmtChunk.of(format));
    }
    remove("ds64");
    if (newFact) {
      remove("fact");
    }
    if (newFact && format.encoding().isFloat() && audio.isLengthCertain()) {
      Bytes frames = Bytes.ofInt(Math.min(request.length(), Chunk.UNKNOWN_SIZE), LITTLE_ENDIAN);
      chunks.add(Chunk.indexIn(chunks, "fmt ") + 1, Chunk.of("fact", frames));
    }

    alwaysWide = form.equals("RF64") || form.equals("BW64");
    wideForm = alwaysWide ? form : "RF64";
    long expected = ChunkWriter.expectedBytes(request);
    boolean large =
        riffSize(IffFraming.RIFF.frame(chunks), expected, IffFraming.RIFF.frame(tail()).size())
            > LARGEST_RIFF;
    roomForDs64 =
        request.seekable() == null
            ? expected >= 0 && (large || alwaysWide)
            : large || alwaysWide || !audio.isLengthCertain();
  }

  private static List<Chunk> moved(List<Chunk> old, WavReader wav, WriteRequest request)
      throws IOException {
    MovedChunks.Layouts layouts = RiffMetadata.layouts(wav.littleEndian(wav.file.chunks()));
    return MovedChunks.of(wav.littleEndian(old), layouts, request);
  }

  private static long riffSize(Bytes head, long audioBytes, long tailBytes) {
    return 4 + head.size() + IffFraming.HEADER + audioBytes + (audioBytes & 1) + tailBytes;
  }

  @Override
  protected Bytes head(long audioBytes, long tailBytes) throws IOException {
    Bytes head = IffFraming.RIFF.frame(chunks);
    long room = roomForDs64 ? IffFraming.HEADER + DS64_SIZE : 0;
    long riffSize = audioBytes < 0 ? -1 : room + riffSize(head, audioBytes, tailBytes);
    boolean wide = roomForDs64 && (alwaysWide || riffSize > LARGEST_RIFF);
    ByteBuffer sizes = ByteBuffer.allocate(DS64_SIZE).order(LITTLE_ENDIAN);
    if (wide) {
      sizes.putLong(riffSize).putLong(audioBytes).putLong(audioBytes / frameSize);
    }
    Chunk ds64 = Chunk.of(wide ? "ds64" : "JUNK", Bytes.of(sizes.array()));
    return Bytes.join(
        IffFraming.RIFF.header(wide ? wideForm : "RIFF", wide ? -1 : riffSize),
        Bytes.of("WAVE"),
        IffFraming.RIFF.frame(roomForDs64 ? List.of(ds64) : List.of()),
        head,
        IffFraming.RIFF.header("data", wide ? -1 : audioBytes));
  }

  @Override
  protected List<Chunk> tail() throws IOException {
    List<Chunk> tail = super.tail();
    tail.removeIf(chunk -> chunk.is("fmt "));
    return tail;
  }
}
