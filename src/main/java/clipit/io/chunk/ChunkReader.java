package clipit.io.chunk;

import clipit.io.container.AudioReader;
import clipit.io.container.ReadRequest;
import clipit.io.meta.Id3Metadata;
import clipit.io.meta.Metadata;
import clipit.io.meta.TrailingTag;
import java.io.IOException;
import java.util.List;

/** An open file of chunks. A container says what its own chunks mean. */
public abstract class ChunkReader implements AudioReader {
  public final ChunkFile file;

  protected ChunkReader(ReadRequest request, Dialect dialect) throws IOException {
    file = new ChunkFile(request, dialect);
  }

  /** Adds all that the chunks hold. */
  protected abstract void read(List<Chunk> chunks, Metadata into) throws IOException;

  @Override
  public final Metadata metadata() throws IOException {
    Metadata metadata = new Metadata();
    read(file.chunks(), metadata);
    Id3Metadata.read(file.leadingTag(), metadata);
    TrailingTag.read(file.trailer(), metadata);
    return metadata;
  }
}
