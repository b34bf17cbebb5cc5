package clipit.io.chunk;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.meta.Id3Writer;
import clipit.io.meta.Ixml;
import clipit.io.meta.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/**
 * Puts chunks right for another rate or other channels. Only their positions change. Those whose
 * positions or tracks clipit cannot work out are dropped and named.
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

  private static final int LARGEST = 4 << 20;
  private static final int BEXT_TIME = 338;
  private static final int CART_TIMERS = 684;
  private static final int CAF_MARKER = 28;

  private final Timebase timebase;
  private final boolean riff;

  private MovedChunks(Timebase timebase, boolean riff) {
    this.timebase = timebase;
    this.riff = riff;
  }

  /** The chunks are either of WAV's family and little-endian, or else of AIFF or CAF. */
  public static List<Chunk> of(List<Chunk> chunks, boolean riff, WriteRequest request)
      throws IOException {
    Timebase timebase = request.timebase();
    List<Chunk> kept = new ArrayList<>();
    for (Chunk chunk : chunks) {
      // Pro Tools and CAF each have a chunk named regn.
      boolean unknown = WITH_UNKNOWN_POSITIONS.contains(chunk.id()) || (riff && chunk.is("regn"));
      if ((timebase.moves() && unknown)
          || (request.changesChannels() && WITH_TRACKS.contains(chunk.id()))) {
        request.drop(chunk.label());
        continue;
      }
      Bytes body = timebase.moves() ? new MovedChunks(timebase, riff).move(chunk) : chunk.body();
      boolean retracked = chunk.is("iXML") && request.changesChannels();
      kept.add(
          new Chunk(
              chunk.id(),
              chunk.offset(),
              retracked ? Ixml.withTracks(body, request.format().channels()) : body));
    }
    return kept;
  }

  private Bytes move(Chunk chunk) throws IOException {
    Bytes body = chunk.body();
    return switch (chunk.id()) {
      case "iXML" -> Ixml.moved(body, timebase);
      case "id3 ", "ID3 " ->
          CarriedChunks.evenTag(chunk.id(), Id3Writer.moved(body, timebase)).body();
      case "smpl", "cue ", "plst", "LIST", "bext", "cart", "MARK", "mark", "regn" -> {
        byte[] bytes = body.bytes(0, LARGEST);
        if (riff) {
          moveInWav(chunk.id(), ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN));
        } else {
          moveInAiffOrCaf(chunk.id(), ByteBuffer.wrap(bytes));
        }
        yield body.patched(0, Bytes.of(bytes));
      }
      default -> body;
    };
  }

  private void moveInWav(String id, ByteBuffer fields) {
    switch (id) {
      case "smpl" -> {
        change(fields, 8, period -> Math.round(1e9 / timebase.newRate()));
        for (int i = 0, at = 36;
            at + 24 <= fields.limit() && i < fields.getInt(28);
            i++, at += 24) {
          change(fields, at + 8, timebase::position);
          change(fields, at + 12, last -> Math.max(0, timebase.position(last + 1) - 1));
        }
      }
      case "cue " -> {
        for (int at = 4; at < fields.limit(); at += 24) {
          change(fields, at + 4, timebase::position);
          change(fields, at + 20, timebase::position);
        }
      }
      case "plst" -> {
        for (int at = 4; at < fields.limit(); at += 12) {
          change(fields, at + 4, timebase::length);
        }
      }
      case "cart" -> {
        for (int timer = 0; timer < 8; timer++) {
          change(fields, CART_TIMERS + 8 * timer + 4, timebase::position);
        }
      }
      case "bext" -> {
        if (fields.limit() >= BEXT_TIME + Long.BYTES) {
          fields.putLong(BEXT_TIME, timebase.clock(fields.getLong(BEXT_TIME)));
        }
      }
      case "LIST" -> moveRegions(fields);
      default -> {}
    }
  }

  /** A region's length is in an ltxt entry of the list of labels. */
  private void moveRegions(ByteBuffer fields) {
    for (long at = 4; at + 16 <= fields.limit(); ) {
      if (fields.getInt((int) at) == 0x7478746C) {
        change(fields, (int) at + 12, timebase::length);
      }
      long size = Integer.toUnsignedLong(fields.getInt((int) at + 4));
      at += 8 + size + (size & 1);
    }
  }

  private void moveInAiffOrCaf(String id, ByteBuffer fields) {
    if (id.equals("MARK")) {
      for (int at = 2; at + 7 <= fields.limit(); at += 7 + ((fields.get(at + 6) & 0xFF) | 1)) {
        change(fields, at + 2, timebase::position);
      }
    } else if (id.equals("mark") && fields.limit() >= 8) {
      moveCafMarkers(fields, 8, fields.getInt(4));
    } else if (id.equals("regn")) {
      for (int at = 8; at + 12 <= fields.limit(); ) {
        at = moveCafMarkers(fields, at + 12, fields.getInt(at + 8));
      }
    }
  }

  /** Returns where they end. */
  private int moveCafMarkers(ByteBuffer fields, int first, int count) {
    int at = first;
    for (int i = 0; i < count && at + CAF_MARKER <= fields.limit(); i++, at += CAF_MARKER) {
      fields.putDouble(at + 4, (double) timebase.position(Math.round(fields.getDouble(at + 4))));
    }
    return at;
  }

  /** Changes an unsigned 32-bit field if it is there. The highest value stands for none. */
  private static void change(ByteBuffer fields, int at, LongUnaryOperator how) {
    if (at + Integer.BYTES <= fields.limit() && fields.getInt(at) != -1) {
      fields.putInt(
          at,
          (int)
              Math.min(
                  Chunk.UNKNOWN_SIZE, how.applyAsLong(Integer.toUnsignedLong(fields.getInt(at)))));
    }
  }
}
