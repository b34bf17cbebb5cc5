package clipit.io.wav;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkReader;
import clipit.io.container.ReadRequest;
import clipit.io.meta.Loop;
import clipit.io.meta.Metadata;
import clipit.io.sample.FrameSource;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** An open WAV file. */
final class WavReader extends ChunkReader {
  final RiffDialect dialect;

  final FmtChunk fmt;
  private final FrameSource audio;

  WavReader(ReadRequest request, RiffDialect dialect) throws IOException {
    super(request, dialect);
    this.dialect = dialect;
    fmt = new FmtChunk(file.format(), dialect.order);
    audio = fmt.audio(file, request);
  }

  List<Chunk> littleEndian(List<Chunk> chunks) throws IOException {
    return dialect.order == BIG_ENDIAN ? RifxChunks.toLittleEndian(chunks) : chunks;
  }

  @Override
  public FrameSource audio() {
    return audio;
  }

  @Override
  protected void read(List<Chunk> chunks, Metadata into) throws IOException {
    RiffMetadata.read(littleEndian(chunks), into);
    fmt.readInto(into);
  }

  @Override
  public List<Loop> loops() throws IOException {
    return SamplerChunk.loops(littleEndian(file.chunks()), audio.length());
  }

  /** Serum, Surge and u-he's synthesisers each have a chunk that gives the length of a cycle. */
  @Override
  public boolean isWavetable() throws IOException {
    return file.chunks().stream().map(Chunk::id).anyMatch(Set.of("clm ", "srge", "uhWT")::contains);
  }
}
