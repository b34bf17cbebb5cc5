package clipit.io.chunk;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.meta.Id3Moves;
import clipit.io.meta.Ixml;
import clipit.io.meta.Timebase;
import clipit.io.meta.TimedXml;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Puts chunks right for a cut, another rate or other channels. Only their positions change. Those
 * whose positions or tracks clipit cannot work out are dropped and named.
 */
public final class MovedChunks {
  /** Slices, regions, transients and cycle lengths of several programs, and W64's markers. */
  private static final Set<String> WITH_UNKNOWN_POSITIONS =
      Set.of(
          "strc",
          "ResU",
          "minf",
          "elm1",
          "elmo",
          "tlst",
          "trns",
          "clm ",
          "srge",
          "uhWT",
          "wsmp",
          "r64m",
          "AFmd",
          "slnt",
          "5662f7ab2d39d21186c700c04f8edb8a");

  /** ADM and Dolby's metadata describe each channel. */
  private static final Set<String> WITH_TRACKS = Set.of("chna", "axml", "bxml", "dbmd");

  /** A {@code bext} chunk has the frames since midnight here. */
  public static final int TIME_REFERENCE_AT = 338;

  private static final Set<String> WITH_XML = Set.of("axml", "_PMX", "APPL", "uuid");
  private static final int LARGEST = 4 << 20;

  /** Knows the chunks of one family of containers. */
  public interface Layouts {
    /** Returns a chunk's body with its positions moved; null if they cannot be. */
    @Nullable Bytes move(Chunk chunk, Timebase timebase) throws IOException;
  }

  private MovedChunks() {}

  public static List<Chunk> of(List<Chunk> chunks, Layouts layouts, WriteRequest request)
      throws IOException {
    Timebase timebase = request.timebase();
    List<Chunk> kept = new ArrayList<>();
    Chunk adm = Chunk.find(chunks, "axml");
    // The times of ADM that is compressed cannot be seen.
    boolean dropsTracks =
        request.changesChannels()
            || (adm != null && TimedXml.isOutdated(adm.body(), timebase))
            || (timebase.isCut() && Chunk.find(chunks, "bxml") != null);
    for (Chunk chunk : chunks) {
      Bytes body = timebase.moves() ? move(chunk, layouts, request) : chunk.body();
      if (body == null || (dropsTracks && WITH_TRACKS.contains(chunk.id()))) {
        request.drop(chunk.label());
        continue;
      }
      boolean retracked = chunk.is("iXML") && request.changesChannels();
      kept.add(chunk.with(retracked ? Ixml.withTracks(body, request.format().channels()) : body));
    }
    return kept;
  }

  private static @Nullable Bytes move(Chunk chunk, Layouts layouts, WriteRequest request)
      throws IOException {
    Timebase timebase = request.timebase();
    if (WITH_XML.contains(chunk.id()) && TimedXml.isOutdated(chunk.body(), timebase)) {
      return null;
    } else if (startsTooEarly(chunk, timebase)) {
      request.drop("its time reference, which would lie before midnight and is now 0");
    }
    return switch (chunk.id()) {
      case "iXML" -> Ixml.moved(chunk.body(), timebase);
      case "id3 ", "ID3 " ->
          Outline.evenTag(chunk.id(), Id3Moves.of(chunk.body(), timebase, request::drop)).body();
      // Apple Loops count the beats of the whole file.
      case "basc" -> timebase.isCut() ? null : chunk.body();
      default -> WITH_UNKNOWN_POSITIONS.contains(chunk.id()) ? null : layouts.move(chunk, timebase);
    };
  }

  private static boolean startsTooEarly(Chunk chunk, Timebase timebase) throws IOException {
    ByteBuffer time = chunk.body().fields(TIME_REFERENCE_AT, Long.BYTES, LITTLE_ENDIAN);
    return chunk.is("bext")
        ? time.limit() == Long.BYTES && timebase.startsTooEarly(time.getLong())
        : chunk.is("iXML") && Ixml.startsTooEarly(chunk.body(), timebase);
  }

  /** Returns a chunk's body with some of its fields changed. */
  public static Bytes edited(Chunk chunk, ByteOrder order, Consumer<ByteBuffer> edit)
      throws IOException {
    ByteBuffer fields = chunk.body().fields(0, LARGEST, order);
    edit.accept(fields);
    return chunk.body().patched(0, Bytes.of(fields.position(fields.limit())));
  }

  /** Changes an unsigned 32-bit field if it is there. The highest value stands for none. */
  public static void change(ByteBuffer fields, int at, LongUnaryOperator how) {
    if (at + Integer.BYTES <= fields.limit() && fields.getInt(at) != -1) {
      long now = how.applyAsLong(Integer.toUnsignedLong(fields.getInt(at)));
      fields.putInt(at, (int) Math.min(Chunk.UNKNOWN_SIZE, now));
    }
  }
}
