package clipit.io.chunk;

import java.io.IOException;
import java.util.List;

/** What {@link ChunkFile} must know about one container. */
public interface Dialect {
  Framing framing();

  long firstChunk();

  String formatId();

  String audioId();

  /** Where the file's own header says that it ends; 0 if it does not say. */
  long statedEnd(List<Chunk> head) throws IOException;

  /** The size of the audio chunk, which a dialect may state elsewhere. */
  default long audioSize(Chunk audio, List<Chunk> head) throws IOException {
    return audio.size();
  }

  /** How many bytes of that chunk come before the first sample. */
  default long audioPrefix(Chunk audio) throws IOException {
    return 0;
  }

  /** Whether a file may end after these chunks, as one without any frames. */
  default boolean isSilentWithoutAudio(List<Chunk> head) throws IOException {
    return false;
  }
}
