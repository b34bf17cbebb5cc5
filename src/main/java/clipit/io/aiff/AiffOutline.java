package clipit.io.aiff;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.caf.CoreAudioLayout;
import clipit.io.chunk.Chunk;
import clipit.io.chunk.IffFraming;
import clipit.io.chunk.MovedChunks;
import clipit.io.chunk.Outline;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.meta.Id3Writer;
import clipit.io.meta.Metadata;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.StoredFormat;
import java.io.IOException;
import java.util.List;

/** What surrounds the audio of an AIFF file, which is AIFF-C if it was that or holds floats. */
final class AiffOutline extends Outline {
  private static final long LARGEST = 0xFFFF_FFFEL;

  /** The one version of AIFF-C that there is. */
  private static final long AIFC_VERSION = 0xA2805140L;

  /** The size that SoX gives to audio in a pipe, and that readers are used to. */
  private static final long PLACEHOLDER = 0x7F00_0000L;

  final StoredFormat stored;

  private final Chunk comm;
  private final boolean isAifc;

  AiffOutline(WriteRequest request) throws IOException {
    AudioFormat format = request.format();
    AiffReader original = request.input() instanceof AiffReader aiff ? aiff : null;
    StoredFormat old = original == null ? null : original.stored;
    isAifc = format.encoding().isFloat() || (original != null && original.dialect.isAifc);
    if (original == null) {
      addNewChunks(request.metadata(), format);
    } else {
      Edit moving = kept -> MovedChunks.of(kept, AiffMarkers::move, request);
      carry(original.file, "ID3 ", request.warnings(), moving);
    }
    if (original != null && old != null && !old.isCompanded() && old.format().isCodedLike(format)) {
      stored = old;
      comm = original.file.format();
    } else {
      stored = StoredFormat.plain(format, BIG_ENDIAN);
      boolean newRate = request.timebase().changesRate();
      double rate = original == null || newRate ? format.sampleRate() : original.comm.rate;
      comm = CommChunk.of(format, rate, isAifc);
      // QuickTime describes the samples once more in this chunk.
      remove("wave");
    }
    if (original != null && request.changesSpeakers()) {
      remove("CHAN");
      chunks.addAll(CoreAudioLayout.write("CHAN", format.speakers()));
    }
    put(comm);
    if (isAifc && Chunk.find(chunks, "FVER") == null) {
      put(Chunk.of("FVER", Bytes.ofInt(AIFC_VERSION, BIG_ENDIAN)));
    }
  }

  private void addNewChunks(Metadata metadata, AudioFormat format) throws IOException {
    chunks.addAll(CoreAudioLayout.write("CHAN", format.speakers(), metadata));
    chunks.addAll(AiffMarkers.write(metadata));
    chunks.addAll(TextChunks.write(metadata));
    Bytes id3 = Id3Writer.write(metadata, List.of());
    if (id3.size() > 0) {
      chunks.add(evenTag("ID3 ", id3));
    }
  }

  @Override
  protected Bytes head(long audioBytes, long tailBytes) throws IOException {
    int frameSize = stored.frameSize();
    long bytes = audioBytes < 0 ? PLACEHOLDER / frameSize * frameSize : audioBytes;
    put(CommChunk.withFrames(comm, bytes / frameSize));
    Bytes head =
        Bytes.join(
            Bytes.of(isAifc ? "AIFC" : "AIFF"),
            IffFraming.IFF.frame(chunks),
            IffFraming.IFF.header("SSND", FormDialect.AUDIO_PREFIX + bytes),
            Bytes.zeros(FormDialect.AUDIO_PREFIX));
    long size = head.size() + bytes + (bytes & 1) + tailBytes;
    if (size > LARGEST) {
      throw new UnsupportedAudioException("AIFF holds at most 4 GiB; write WAV, W64 or CAF");
    }
    return Bytes.join(IffFraming.IFF.header("FORM", size), head);
  }
}
