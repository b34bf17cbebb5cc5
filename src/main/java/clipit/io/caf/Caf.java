package clipit.io.caf;

import clipit.io.chunk.ChunkWriter;
import clipit.io.container.AudioReader;
import clipit.io.container.AudioWriter;
import clipit.io.container.Container;
import clipit.io.container.ReadRequest;
import clipit.io.container.WriteRequest;
import java.io.IOException;

/** The CAF container. */
public final class Caf implements Container {
  @Override
  public AudioReader read(ReadRequest request) throws IOException {
    return new CafReader(request);
  }

  @Override
  public boolean takesAnyChannelOrder() {
    return true;
  }

  @Override
  public AudioWriter write(WriteRequest request) throws IOException {
    CafOutline outline = new CafOutline(request);
    return new ChunkWriter(request, outline.stored, CafFraming.INSTANCE, outline);
  }
}
