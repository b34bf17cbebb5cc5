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

/**
 * The first twelve bytes of a WAV file.
 *
 * @param form RIFF, RIFX, RF64 or BW64
 */
record RiffDialect(String form, ByteOrder order, long riffSize) implements Dialect {
  static RiffDialect of(ByteSource source) throws IOException {
    String form = source.text(0, 4);
    ByteOrder order = form.equals("RIFX") ? BIG_ENDIAN : LITTLE_ENDIAN;
    return new RiffDialect(
        form, order, Integer.toUnsignedLong(source.fields(4, 4, order).getInt()));
  }

  @Override
  public Framing framing() {
    return new IffFraming(order);
  }

  @Override
  public long firstChunk() {
    return 12;
  }

  @Override
  public String formatId() {
    return "fmt ";
  }

  @Override
  public String audioId() {
    return "data";
  }

  @Override
  public long statedEnd(List<Chunk> head) throws IOException {
    boolean elsewhere = riffSize == 0 || riffSize == Chunk.UNKNOWN_SIZE;
    return IffFraming.HEADER + (elsewhere ? wideSize(head, 0, riffSize) : riffSize);
  }

  @Override
  public long audioSize(Chunk audio, List<Chunk> head) throws IOException {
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
