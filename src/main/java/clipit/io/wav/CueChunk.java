package clipit.io.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.IffFraming;
import clipit.io.chunk.MovedChunks;
import clipit.io.file.Bytes;
import clipit.io.meta.Marker;
import clipit.io.meta.Metadata;
import clipit.io.meta.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** Markers and regions: points in a {@code cue} chunk, with names and lengths in a list apart. */
final class CueChunk {
  private static final int POINT = 24;
  private static final int LONGEST_LABEL = 1024;

  private CueChunk() {}

  static void read(Bytes cue, List<Chunk> entries, Metadata into) throws IOException {
    Map<Integer, String> labels = new HashMap<>();
    Map<Integer, Long> lengths = new HashMap<>();
    for (Chunk entry : entries) {
      ByteBuffer fields = entry.body().fields(0, 8, LITTLE_ENDIAN);
      if (entry.is("labl") && fields.limit() >= 4) {
        labels.put(fields.getInt(0), into.field(entry.body().slice(4, LONGEST_LABEL)));
      } else if (entry.is("ltxt") && fields.limit() == 8) {
        lengths.put(fields.getInt(0), Integer.toUnsignedLong(fields.getInt(4)));
      } else if (entry.size() > 5) {
        into.addOther("notes on markers");
      }
    }
    if (cue.size() < 4) {
      return;
    }
    ByteBuffer points = cue.fields(0, 4 + POINT * (Metadata.MOST_MARKERS + 1), LITTLE_ENDIAN);
    int count = Math.min(points.getInt(0), (points.limit() - 4) / POINT);
    for (int at = 4; count > 0; at += POINT, count--) {
      int id = points.getInt(at);
      long position = Integer.toUnsignedLong(points.getInt(at + 20));
      into.add(new Marker(position, lengths.getOrDefault(id, 0L), labels.getOrDefault(id, "")));
    }
  }

  static void movePoints(ByteBuffer fields, Timebase timebase) {
    for (int at = 4; at < fields.limit(); at += POINT) {
      MovedChunks.change(fields, at + 4, timebase::position);
      MovedChunks.change(fields, at + 20, timebase::position);
    }
  }

  /** Returns where each point of a chunk is, by its id. */
  static Map<Integer, Long> points(Bytes cue) throws IOException {
    Map<Integer, Long> points = new HashMap<>();
    ByteBuffer fields = cue.fields(0, 4 + POINT * Metadata.MOST_MARKERS, LITTLE_ENDIAN);
    for (int at = 4; at + POINT <= fields.limit(); at += POINT) {
      points.put(fields.getInt(at), Integer.toUnsignedLong(fields.getInt(at + 20)));
    }
    return points;
  }

  /** A length follows the id of the point at which it starts. */
  private static void moveLength(
      ByteBuffer fields, int at, Map<Integer, Long> points, Timebase timebase) {
    LongUnaryOperator how =
        length -> timebase.length(points.getOrDefault(fields.getInt(at), 0L), length);
    MovedChunks.change(fields, at + 4, how);
  }

  /** Each segment of a playlist has a point, a length and a count. */
  static void movePlaylist(ByteBuffer fields, Map<Integer, Long> points, Timebase timebase) {
    for (int at = 4; at < fields.limit(); at += 12) {
      moveLength(fields, at, points, timebase);
    }
  }

  /** A region's length is in an ltxt entry of the list of labels. */
  static void moveRegions(ByteBuffer list, Map<Integer, Long> points, Timebase timebase) {
    for (long at = 4; at + 16 <= list.limit(); ) {
      if (list.slice((int) at, 4).equals(ISO_8859_1.encode("ltxt"))) {
        moveLength(list, (int) at + 8, points, timebase);
      }
      long size = Integer.toUnsignedLong(list.getInt((int) at + 4));
      at += IffFraming.HEADER + size + (size & 1);
    }
  }

  static List<Chunk> write(Metadata from) {
    List<Marker> markers =
        from.takeMarkers(marker -> marker.position() + marker.length() <= Chunk.UNKNOWN_SIZE);
    if (markers.isEmpty()) {
      return List.of();
    }
    ByteBuffer points =
        ByteBuffer.allocate(4 + POINT * markers.size()).order(LITTLE_ENDIAN).putInt(markers.size());
    List<Chunk> entries = new ArrayList<>();
    int id = 0;
    for (Marker marker : markers) {
      int position = (int) marker.position();
      points.putInt(++id).putInt(position).put("data".getBytes(ISO_8859_1));
      points.putLong(0).putInt(position);
      Bytes point = Bytes.ofInt(id, LITTLE_ENDIAN);
      if (marker.length() > 0) {
        Bytes length = Bytes.ofInt(marker.length(), LITTLE_ENDIAN);
        entries.add(Chunk.of("ltxt", point, length, Bytes.of("rgn "), Bytes.zeros(8)));
      }
      if (!marker.label().isEmpty()) {
        entries.add(Chunk.of("labl", point, Bytes.utf8(marker.label() + "\0")));
      }
    }
    Chunk cue = Chunk.of("cue ", Bytes.of(points));
    return entries.isEmpty() ? List.of(cue) : List.of(cue, RiffMetadata.list("adtl", entries));
  }
}
