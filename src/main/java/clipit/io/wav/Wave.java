package clipit.io.wav;

import be.tarsos.dsp.io.TarsosDSPAudioInputStream;
import clipit.io.chunk.ChunkFile;
import clipit.io.chunk.ChunkWriter;
import clipit.io.chunk.IffFraming;
import clipit.io.container.AudioReader;
import clipit.io.container.AudioWriter;
import clipit.io.container.Container;
import clipit.io.container.ReadRequest;
import clipit.io.container.WriteRequest;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.StoredFormat;
import java.io.IOException;

/** The WAV container. */
public final class Wave implements Container {
  @Override
  public AudioReader read(ReadRequest request) throws IOException {
    return new WavReader(request);
  }

  @Override
  public AudioWriter write(WriteRequest request) throws IOException {
    return new ChunkWriter(
        request, FmtChunk.written(request.format()), IffFraming.RIFF, new WavOutline(request));
  }

  /** Plain samples from a pipe of WAV, for a caller that wants nothing else of it. */
  public record Samples(TarsosDSPAudioInputStream stream, AudioFormat format) {
    public static Samples of(ReadRequest request) throws IOException {
      RiffDialect dialect = RiffDialect.of(request.bytes());
      ChunkFile file = new ChunkFile(request, dialect);
      StoredFormat stored = new FmtChunk(file.format(), dialect.order()).stored(request.warnings());
      return new Samples(file.stream(stored), stored.format());
    }
  }
}
