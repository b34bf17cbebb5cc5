package clipit.io.aiff;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.Dialect;
import clipit.io.chunk.IffFraming;
import clipit.io.file.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** The first twelve bytes of an AIFF or AIFF-C file. */
final class FormDialect extends Dialect {
  /** The audio chunk starts with the offset of its first sample, and a block size. */
  static final int AUDIO_PREFIX = 8;

  final boolean isAifc;
  private final long formSize;

  FormDialect(ByteSource source) throws IOException {
    super(IffFraming.IFF, 12, "COMM", "SSND");
    isAifc = source.text(8, 4).equals("AIFC");
    formSize = source.unsignedInt(4, BIG_ENDIAN);
  }

  @Override
  protected long statedEnd(List<Chunk> head) {
    return IffFraming.HEADER + formSize;
  }

  @Override
  protected long audioSize(Chunk audio, List<Chunk> head) throws IOException {
    Chunk chunk = Chunk.find(head, "COMM");
    if (audio.size() < AUDIO_PREFIX || chunk == null) {
      return audio.size() < AUDIO_PREFIX ? Chunk.UNKNOWN_SIZE : audio.size();
    }
    // Some programs count the pad byte, which in 8-bit mono would pass for a frame.
    CommChunk comm = new CommChunk(chunk, isAifc);
    boolean padCounted =
        comm.channels == 1
            && comm.frames % 2 == 1
            && audio.size() == AUDIO_PREFIX + comm.frames + 1;
    return padCounted ? audio.size() - 1 : audio.size();
  }

  @Override
  protected long audioPrefix(Chunk audio) throws IOException {
    ByteBuffer fields = audio.body().fields(0, AUDIO_PREFIX, BIG_ENDIAN);
    return fields.limit() < AUDIO_PREFIX
        ? fields.limit()
        : AUDIO_PREFIX + Integer.toUnsignedLong(fields.getInt());
  }

  @Override
  protected boolean isSilentWithoutAudio(List<Chunk> head) throws IOException {
    Chunk chunk = Chunk.find(head, "COMM");
    return chunk != null && new CommChunk(chunk, isAifc).frames == 0;
  }
}
