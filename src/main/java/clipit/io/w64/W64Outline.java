package clipit.io.w64;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.Framing;
import clipit.io.chunk.MovedChunks;
import clipit.io.chunk.Outline;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.sample.AudioFormat;
import clipit.io.wav.FmtChunk;
import clipit.io.wav.RiffMetadata;
import java.io.IOException;
import java.nio.ByteBuffer;

/** What surrounds the audio of a W64 file. */
final class W64Outline extends Outline {
  private static final Framing FRAMING = GuidFraming.INSTANCE;

  private final int frameSize;

  W64Outline(WriteRequest request) throws IOException {
    AudioFormat format = request.format();
    frameSize = format.frameSize();
    if (request.input() instanceof W64Reader w64) {
      Edit moving = old -> MovedChunks.of(old, RiffMetadata.layouts(w64.file.chunks()), request);
      carry(w64.file, null, request.warnings(), moving);
      put(w64.fmt.describes(format) ? w64.file.format() : w64.fmt.rewrittenFor(format));
    } else {
      chunks.addAll(RiffMetadata.besidesTags(request));
      chunks.addAll(SummaryList.write(request.metadata()));
      put(FmtChunk.of(format));
    }
  }

  @Override
  protected Bytes head(long audioBytes, long tailBytes) {
    if (Chunk.find(chunks, "fact") != null) {
      ByteBuffer frames =
          ByteBuffer.allocate(8).order(LITTLE_ENDIAN).putLong(audioBytes / frameSize);
      put(Chunk.of("fact", Bytes.of(frames)));
    }
    Bytes head =
        Bytes.join(
            GuidFraming.guid("wave"), FRAMING.frame(chunks), FRAMING.header("data", audioBytes));
    long size =
        head.size() + audioBytes + (tailBytes > 0 ? FRAMING.padding(audioBytes) + tailBytes : 0);
    return Bytes.join(FRAMING.header(GuidFraming.RIFF, audioBytes < 0 ? -1 : size), head);
  }

  /** libsndfile would take the padding for audio, whatever the size says. */
  @Override
  protected boolean padsTheEnd() {
    return false;
  }
}
