package clipit.io.w64;

import clipit.io.chunk.ChunkWriter;
import clipit.io.container.AudioReader;
import clipit.io.container.AudioWriter;
import clipit.io.container.Container;
import clipit.io.container.ReadRequest;
import clipit.io.container.WriteRequest;
import clipit.io.wav.FmtChunk;
import java.io.IOException;

/** The W64 container: the chunks of WAV, with wider headers. */
public final class Wave64 implements Container {
  @Override
  public AudioReader read(ReadRequest request) throws IOException {
    return new W64Reader(request);
  }

  @Override
  public AudioWriter write(WriteRequest request) throws IOException {
    return new ChunkWriter(
        request, FmtChunk.written(request.format()), GuidFraming.INSTANCE, new W64Outline(request));
  }
}
