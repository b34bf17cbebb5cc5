package clipit.io.caf;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.chunk.MovedChunks;
import clipit.io.chunk.Outline;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.StoredFormat;
import java.io.IOException;

/** What surrounds the audio of a CAF file. */
final class CafOutline extends Outline {
  final StoredFormat stored;

  CafOutline(WriteRequest request) throws IOException {
    AudioFormat format = request.format();
    StoredFormat written = StoredFormat.plain(format, BIG_ENDIAN);
    if (request.input() instanceof CafReader caf) {
      Edit moving =
          kept -> InfoChunk.carried(MovedChunks.of(kept, CafMarkers::move, request), request);
      carry(caf.file, null, request.warnings(), moving);
      // Only a codec needs these.
      remove("kuki");
      remove("pakt");
      StoredFormat old = caf.stored;
      if (old != null && !old.isCompanded() && old.format().isCodedLike(format)) {
        written = old;
      } else {
        double rate = request.timebase().changesRate() ? format.sampleRate() : caf.desc.rate;
        put(DescChunk.of(format, rate));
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

  @Override
  protected Bytes head(long audioBytes, long tailBytes) throws IOException {
    long size = audioBytes < 0 ? -1 : CafFraming.AUDIO_PREFIX + audioBytes;
    return Bytes.join(
        Bytes.of(CafFraming.START),
        CafFraming.INSTANCE.frame(chunks),
        CafFraming.INSTANCE.header("data", size),
        Bytes.zeros(CafFraming.AUDIO_PREFIX));
  }
}
