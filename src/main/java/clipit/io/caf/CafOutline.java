package clipit.io.caf;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.MovedChunks;
import clipit.io.chunk.Outline;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.StoredFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What surrounds the audio of a CAF file. */
final class CafOutline extends Outline {
  final StoredFormat stored;

  CafOutline(WriteRequest request) throws IOException {
    AudioFormat format = request.format();
    StoredFormat written = new StoredFormat(format, StoredFormat.Packing.PLAIN, BIG_ENDIAN);
    if (request.input() instanceof CafReader caf) {
      carry(
          caf.file,
          null,
          request.warnings(),
          kept -> InfoChunk.moved(MovedChunks.of(kept, CafMarkers::move, request), request));
      StoredFormat old = caf.stored;
      if (old != null && !old.isCompanded() && old.format().isCodedLike(format)) {
        written = old;
      } else {
        put(
            DescChunk.of(
                format, request.timebase().changesRate() ? format.sampleRate() : caf.desc.rate));
      }
      // A codec has an order of its own, which ffmpeg has changed to that of WAV.
      if (old == null || request.changesSpeakers()) {
        remove("chan");
        chunks.addAll(CoreAudioLayout.write("chan", format.speakers()));
      }
    } else {
      Metadata metadata = request.metadata();
      chunks.addAll(CoreAudioLayout.write("chan", format.speakers(), metadata));
      chunks.addAll(InfoChunk.write(metadata));
      chunks.addAll(CafMarkers.write(metadata));
      put(DescChunk.of(format, format.sampleRate()));
    }
    stored = written;
  }

  /** Without stale tags, and without what only a codec needs. */
  private static List<Chunk> forPcm(List<Chunk> chunks) throws IOException {
    List<Chunk> kept = new ArrayList<>();
    for (Chunk chunk : chunks) {
      if (!chunk.is("kuki") && !chunk.is("pakt")) {
        kept.add(chunk.is("info") ? InfoChunk.withoutStale(chunk) : chunk);
      }
    }
    return kept;
  }

  @Override
  protected Bytes head(long audioBytes, long tailBytes) throws IOException {
    return Bytes.join(
        Bytes.of(CafFraming.START),
        CafFraming.INSTANCE.frame(forPcm(chunks)),
        CafFraming.INSTANCE.header(
            "data", audioBytes < 0 ? -1 : CafFraming.AUDIO_PREFIX + audioBytes),
        Bytes.zeros(CafFraming.AUDIO_PREFIX));
  }

  @Override
  protected List<Chunk> tail() throws IOException {
    return forPcm(super.tail());
  }
}
