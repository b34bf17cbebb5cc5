package clipit.io.aiff;

import clipit.io.chunk.ChunkWriter;
import clipit.io.chunk.IffFraming;
import clipit.io.container.AudioReader;
import clipit.io.container.AudioWriter;
import clipit.io.container.Container;
import clipit.io.container.ReadRequest;
import clipit.io.container.WriteRequest;
import clipit.io.sample.AudioFormat;
import java.io.IOException;

/** The AIFF and AIFF-C containers. */
public final class Aiff implements Container {
  @Override
  public AudioReader read(ReadRequest request) throws IOException {
    return new AiffReader(request, new FormDialect(request.bytes()));
  }

  @Override
  public AudioFormat storable(AudioFormat format) {
    return format.packed();
  }

  @Override
  public boolean takesAnyChannelOrder() {
    return true;
  }

  @Override
  public AudioWriter write(WriteRequest request) throws IOException {
    AiffOutline outline = new AiffOutline(request);
    return new ChunkWriter(request, outline.stored, IffFraming.IFF, outline);
  }
}
