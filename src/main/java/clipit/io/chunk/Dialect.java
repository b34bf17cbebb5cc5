package clipit.io.chunk;

import java.io.IOException;
import java.util.List;

/** What {@link ChunkFile} must know about one container. */
public abstract class Dialect {
  final Framing framing;
  final long firstChunk;
  final String formatId;
  final String audioId;

  protected Dialect(Framing framing, long firstChunk, String formatId, String audioId) {
    this.framing = framing;
    this.firstChunk = firstChunk;
    this.formatId = formatId;
    this.audioId = audioId;
  }

  /** Where the file's own header says that it ends; 0 if it does not say. */
  protected long statedEnd(List<Chunk> head) throws IOException {
    return 0;
  }

  /** The size of the audio chunk, which a dialect may state elsewhere. */
  protected long audioSize(Chunk audio, List<Chunk> head) throws IOException {
    return audio.size();
  }

  /** How many bytes of that chunk come before the first sample. */
  protected long audioPrefix(Chunk audio) throws IOException {
    return 0;
  }

  /** Whether a file may end after these chunks, as one without any frames. */
  protected boolean isSilentWithoutAudio(List<Chunk> head) throws IOException {
    return false;
  }
}
