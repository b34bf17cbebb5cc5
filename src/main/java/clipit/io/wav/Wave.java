package clipit.io.wav;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkFile;
import clipit.io.chunk.ChunkWriter;
import clipit.io.chunk.IffFraming;
import clipit.io.container.AudioReader;
import clipit.io.container.AudioWriter;
import clipit.io.container.Container;
import clipit.io.container.ReadRequest;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.PcmSource;
import java.io.IOException;
import java.util.List;

/** The WAV container. */
public final class Wave implements Container {
  @Override
  public AudioReader read(ReadRequest request) throws IOException {
    return new WavReader(request, new RiffDialect(request.bytes()));
  }

  @Override
  public AudioWriter write(WriteRequest request) throws IOException {
    return new ChunkWriter(
        request, FmtChunk.written(request.format()), IffFraming.RIFF, new WavOutline(request));
  }

  /** Opens a pipe of WAV for a caller that wants nothing of it but the samples. */
  public static PcmSource samples(ReadRequest request) throws IOException {
    RiffDialect dialect = new RiffDialect(request.bytes());
    ChunkFile file = new ChunkFile(request, dialect);
    return file.audio(new FmtChunk(file.format(), dialect.order).stored(request.warnings()));
  }

  /** Returns a whole file that has nothing but the audio. */
  public static Bytes of(AudioFormat format, Bytes audio) {
    Bytes chunks = IffFraming.RIFF.frame(List.of(FmtChunk.of(format), Chunk.of("data", audio)));
    return IffFraming.RIFF.frame(List.of(Chunk.of("RIFF", Bytes.join(Bytes.of("WAVE"), chunks))));
  }
}
