package clipit.io.w64;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkReader;
import clipit.io.chunk.Dialect;
import clipit.io.chunk.Framing;
import clipit.io.container.ReadRequest;
import clipit.io.file.ByteSource;
import clipit.io.meta.Loop;
import clipit.io.meta.Metadata;
import clipit.io.sample.FrameSource;
import clipit.io.wav.FmtChunk;
import clipit.io.wav.RiffMetadata;
import clipit.io.wav.SamplerChunk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** An open W64 file. */
final class W64Reader extends ChunkReader {
  final FmtChunk fmt;
  private final FrameSource audio;

  private static Dialect dialect(ByteSource bytes) throws IOException {
    long size = bytes.fields(GuidFraming.GUID, 8, LITTLE_ENDIAN).getLong();
    return new Dialect(
        GuidFraming.INSTANCE, GuidFraming.HEADER + GuidFraming.GUID, "fmt ", "data") {
      @Override
      protected long statedEnd(List<Chunk> head) {
        return size < Framing.ABSURD_SIZE ? size : 0;
      }
    };
  }

  W64Reader(ReadRequest request) throws IOException {
    super(request, dialect(request.bytes()));
    fmt = new FmtChunk(file.format(), LITTLE_ENDIAN);
    audio = fmt.audio(file, request);
  }

  @Override
  public FrameSource audio() {
    return audio;
  }

  @Override
  protected void read(List<Chunk> chunks, Metadata metadata) throws IOException {
    List<Chunk> asInWav = new ArrayList<>();
    for (Chunk chunk : chunks) {
      if (chunk.is(GuidFraming.SUMMARY_LIST)) {
        SummaryList.read(chunk, metadata);
      } else if (chunk.id().length() > 4) {
        metadata.addOther(chunk.is(GuidFraming.MARKERS) ? "W64 markers" : chunk.label());
      } else {
        asInWav.add(chunk);
      }
    }
    RiffMetadata.read(asInWav, metadata);

    fmt.readInto(metadata);
  }

  @Override
  public List<Loop> loops() throws IOException {
    return SamplerChunk.loops(file.chunks(), audio.length());
  }
}
