package clipit.io.chunk;

import clipit.io.container.AudioReader;
import clipit.io.container.ReadRequest;
import clipit.io.meta.Id3Metadata;
import clipit.io.meta.Loop;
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

  /** Adds all that the chunks hold, but for what {@link #readMarkers} does. */
  protected abstract void read(List<Chunk> chunks, Metadata into) throws IOException;

  /** Adds the markers and loops, if a container reads those apart. */
  protected void readMarkers(List<Chunk> chunks, Metadata into) throws IOException {}

  @Override
  public final Metadata metadata() throws IOException {
    Metadata metadata = new Metadata();
    read(file.chunks(), metadata);
    readMarkers(file.chunks(), metadata);
    Id3Metadata.read(file.leadingTag(), metadata);
    TrailingTag.read(file.trailer(), metadata);
    return metadata;
  }

  @Override
  public List<Loop> loops() throws IOException {
    Metadata metadata = new Metadata();
    readMarkers(file.chunks(), metadata);
    return metadata.loops();
  }
}
