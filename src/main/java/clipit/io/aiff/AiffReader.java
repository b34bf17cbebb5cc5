package clipit.io.aiff;

import clipit.io.caf.CoreAudioLayout;
import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkReader;
import clipit.io.chunk.StaleChunks;
import clipit.io.container.ReadRequest;
import clipit.io.container.StatedLength;
import clipit.io.meta.Id3Metadata;
import clipit.io.meta.Metadata;
import clipit.io.sample.FrameSource;
import clipit.io.sample.Speakers;
import clipit.io.sample.StoredFormat;
import clipit.key.Spelling;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open AIFF or AIFF-C file. */
final class AiffReader extends ChunkReader {
  final FormDialect dialect;

  final CommChunk comm;
  final @Nullable StoredFormat stored;
  private final Speakers speakers;
  private final FrameSource audio;

  AiffReader(ReadRequest request, FormDialect dialect) throws IOException {
    super(request, dialect);
    this.dialect = dialect;
    comm = new CommChunk(file.format(), dialect.isAifc);
    speakers = CoreAudioLayout.speakers(Chunk.find(file.chunks(), "CHAN"), comm.channels);
    stored = comm.stored(speakers);
    if (stored == null) {
      file.settle();
      String codec = "AIFF codec " + Spelling.quote(comm.codec);
      audio = request.otherCodecs().decode(codec, StatedLength.NONE);
      return;
    }
    audio = file.audio(stored);
    if (audio.length() >= 0 && audio.length() < comm.frames && !file.isRepaired()) {
      String counts = audio.length() + " of " + comm.frames;
      request.warnings().addLoss("the audio is cut off: " + counts + " frames are there");
    }
  }

  @Override
  public FrameSource audio() {
    return audio;
  }

  @Override
  protected void read(List<Chunk> all, Metadata metadata) throws IOException {
    List<Chunk> chunks = StaleChunks.without(all);
    // ID3 comes first, as it keeps apart the values that the text chunks join.
    chunks.sort(Comparator.comparing(chunk -> !chunk.id().equalsIgnoreCase("ID3 ")));
    for (Chunk chunk : chunks) {
      switch (chunk.id()) {
        case "COMM", "FVER", "wave", "MARK", "INST" -> {}
        case "CHAN" -> CoreAudioLayout.read(chunk, speakers, metadata);
        case "ID3 ", "id3 " -> Id3Metadata.read(chunk.body(), metadata);
        default -> {
          if (!TextChunks.read(chunk, metadata) && !chunk.isFiller()) {
            metadata.addOther(chunk.label());
          }
        }
      }
    }

    if (comm.rate % 1 != 0) {
      metadata.addOther("the fraction of its sample rate");
    }
  }

  @Override
  protected void readMarkers(List<Chunk> chunks, Metadata into) throws IOException {
    AiffMarkers.read(chunks, into);
  }
}
