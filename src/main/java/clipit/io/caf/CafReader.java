package clipit.io.caf;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkFile;
import clipit.io.chunk.StaleChunks;
import clipit.io.container.AudioReader;
import clipit.io.container.ReadRequest;
import clipit.io.meta.Loop;
import clipit.io.meta.Metadata;
import clipit.io.sample.FrameSource;
import clipit.io.sample.Speakers;
import clipit.io.sample.StoredFormat;
import clipit.key.Spelling;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open CAF file. */
final class CafReader implements AudioReader {
  final ChunkFile file;
  final DescChunk desc;
  final @Nullable StoredFormat stored;
  private final Speakers speakers;
  private final FrameSource audio;

  CafReader(ReadRequest request) throws IOException {
    file = new ChunkFile(request, CafFraming.INSTANCE);
    desc = new DescChunk(file.format());
    speakers = CoreAudioLayout.speakers(Chunk.find(file.chunks(), "chan"), desc.channels);
    stored = desc.stored(speakers);
    audio = stored != null ? file.audio(stored) : decodeElsewhere(request);
  }

  private FrameSource decodeElsewhere(ReadRequest request) throws IOException {
    file.settle();
    Chunk packets = Chunk.find(file.chunks(), "pakt");
    long frames =
        packets == null || packets.size() < 24
            ? -1
            : packets.body().fields(8, 8, BIG_ENDIAN).getLong();
    return request
        .otherCodecs()
        .decode("CAF codec " + Spelling.quote(desc.codec), frames > 0 ? frames : -1);
  }

  @Override
  public FrameSource audio() {
    return audio;
  }

  @Override
  public Metadata metadata() throws IOException {
    Metadata metadata = new Metadata();
    List<Chunk> chunks = StaleChunks.without(file.chunks());
    for (Chunk chunk : chunks) {
      switch (chunk.id()) {
        case "desc", "kuki", "pakt", "mark", "regn", "strg", "inst" -> {}
        case "chan" -> {
          if (stored != null) {
            CoreAudioLayout.read(chunk, speakers, metadata);
          }
        }
        case "info" -> InfoChunk.read(chunk, metadata);
        default -> {
          if (!chunk.isFiller()) {
            metadata.addOther(chunk.label());
          }
        }
      }
    }
    CafMarkers.read(chunks, metadata);
    file.readSurroundings(metadata);
    if (desc.rate % 1 != 0) {
      metadata.addOther("the fraction of its sample rate");
    }
    return metadata;
  }

  @Override
  public List<Loop> loops() throws IOException {
    Metadata metadata = new Metadata();
    CafMarkers.read(file.chunks(), metadata);
    return metadata.loops();
  }
}
