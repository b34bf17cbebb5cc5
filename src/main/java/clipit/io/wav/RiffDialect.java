package clipit.io.wav;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.Dialect;
import clipit.io.chunk.Framing;
import clipit.io.chunk.IffFraming;
import clipit.io.file.ByteSource;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;

/** The first twelve bytes of a WAV file. */
final class RiffDialect extends Dialect {
  /** This is RIFF, RIFX, RF64 or BW64. */
  final String form;

  final ByteOrder order;
  private final long riffSize;

  RiffDialect(ByteSource source) throws IOException {
    super(source.text(0, 4).equals("RIFX") ? IffFraming.IFF : IffFraming.RIFF, 12, "fmt ", "data");
    form = source.text(0, 4);
    order = form.equals("RIFX") ? BIG_ENDIAN : LITTLE_ENDIAN;
    riffSize = source.unsignedInt(4, order);
  }

  @Override
  protected long statedEnd(List<Chunk> head) throws IOException {
    boolean elsewhere = riffSize == 0 || riffSize == Chunk.UNKNOWN_SIZE;
    return IffFraming.HEADER + (elsewhere ? wideSize(head, 0, riffSize) : riffSize);
  }

  @Override
  protected long audioSize(Chunk audio, List<Chunk> head) throws IOException {
    boolean elsewhere = audio.size() == 0 || audio.size() == Chunk.UNKNOWN_SIZE;
    return elsewhere ? wideSize(head, 8, audio.size()) : audio.size();
  }

  private long wideSize(List<Chunk> head, int at, long fallback) throws IOException {
    Chunk ds64 = Chunk.find(head, "ds64");
    if (ds64 == null || ds64.size() < 16) {
      return fallback;
    }
    long size = ds64.body().fields(at, 8, order).getLong();
    return size >= 0 && size < Framing.ABSURD_SIZE ? size : Chunk.UNKNOWN_SIZE;
  }
}
