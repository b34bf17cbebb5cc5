package clipit.io.caf;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkReader;
import clipit.io.chunk.StaleChunks;
import clipit.io.container.ReadRequest;
import clipit.io.container.StatedLength;
import clipit.io.meta.Metadata;
import clipit.io.sample.FrameSource;
import clipit.io.sample.Speakers;
import clipit.io.sample.StoredFormat;
import clipit.key.Spelling;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open CAF file. */
final class CafReader extends ChunkReader {
  private static final int LONGEST_PACKET = 4096;

  final DescChunk desc;
  final @Nullable StoredFormat stored;
  final Speakers speakers;
  private final FrameSource audio;

  CafReader(ReadRequest request) throws IOException {
    super(request, CafFraming.DIALECT);
    desc = new DescChunk(file.format());
    speakers = CoreAudioLayout.speakers(Chunk.find(file.chunks(), "chan"), desc.channels);
    stored = desc.stored(speakers);
    audio = stored != null ? file.audio(stored) : decodeElsewhere(request);
  }

  private FrameSource decodeElsewhere(ReadRequest request) throws IOException {
    file.settle();
    Chunk packets = Chunk.find(file.chunks(), "pakt");
    StatedLength length = StatedLength.NONE;
    if (packets != null && packets.size() >= 24) {
      ByteBuffer fields = packets.body().fields(0, 24, BIG_ENDIAN);
      long frames = fields.getLong(8);
      // Apple's encoders may add a whole packet after the one that they fill up.
      int packet = desc.framesPerPacket > 0 ? desc.framesPerPacket : LONGEST_PACKET;
      int padding = 2 * Math.min(LONGEST_PACKET, packet);
      int priming = fields.getInt(16);
      boolean primed = priming > 0 && priming <= 2 * LONGEST_PACKET;
      length = new StatedLength(primed ? priming : 0, frames > 0 ? frames : -1, padding);
      if (desc.framesPerPacket > 0 && frames == fields.getLong(0) * desc.framesPerPacket) {
        length = length.inPacketsOf(desc.framesPerPacket);
      }
    }
    return request.otherCodecs().decode("CAF codec " + Spelling.quote(desc.codec), length);
  }

  @Override
  public FrameSource audio() {
    return audio;
  }

  @Override
  protected void read(List<Chunk> chunks, Metadata metadata) throws IOException {
    for (Chunk chunk : StaleChunks.without(chunks)) {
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

    if (desc.rate % 1 != 0) {
      metadata.addOther("the fraction of its sample rate");
    }
  }

  @Override
  protected void readMarkers(List<Chunk> chunks, Metadata into) throws IOException {
    CafMarkers.read(chunks, into);
  }
}
