package clipit.io.aiff;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.MovedChunks;
import clipit.io.file.Bytes;
import clipit.io.meta.Instrument;
import clipit.io.meta.Loop;
import clipit.io.meta.Marker;
import clipit.io.meta.Metadata;
import clipit.io.meta.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The {@code MARK} chunk, and the {@code INST} chunk whose two loops run between its markers. */
final class AiffMarkers {
  private static final int LARGEST = 3 << 20;
  private static final int MARKER_HEADER = 7;
  private static final int LONGEST_LABEL = 255;
  private static final int INSTRUMENT = 20;
  private static final int FIRST_LOOP = 8;
  private static final int LOOP = 6;
  private static final int FORWARD = 1;
  private static final int ALTERNATING = 2;
  private static final String LOOP_START = "beg loop";
  private static final String LOOP_END = "end loop";

  private AiffMarkers() {}

  static void read(List<Chunk> chunks, Metadata into) throws IOException {
    Map<Short, Marker> markers = markers(Chunk.bodyOf(chunks, "MARK"), into);
    Map<Short, Marker> unused = new LinkedHashMap<>(markers);
    Chunk chunk = Chunk.find(chunks, "INST");
    if (chunk != null && chunk.size() == INSTRUMENT) {
      ByteBuffer fields = chunk.body().fields(0, INSTRUMENT, BIG_ENDIAN);
      // The detuning is that of playback, so it is the opposite of the audio's own.
      into.setRootNote(fields.get(0) - fields.get(1) / 100.0);
      into.setInstrument(Instrument.of(fields, 2, fields.getShort(6)));
      readLoop(fields.position(FIRST_LOOP), markers, unused, into);
      readLoop(fields.position(FIRST_LOOP + LOOP), markers, unused, into);
    } else if (chunk != null) {
      into.addOther(chunk.label());
    }
    unused.values().forEach(into::add);
  }

  private static void readLoop(
      ByteBuffer fields, Map<Short, Marker> markers, Map<Short, Marker> unused, Metadata into) {
    int mode = fields.getShort();
    short startId = fields.getShort();
    short endId = fields.getShort();
    Marker start = markers.get(startId);
    Marker end = markers.get(endId);
    if (mode == 0 || start == null || end == null || start.position() >= end.position()) {
      return;
    }
    Loop.Direction direction =
        mode == ALTERNATING ? Loop.Direction.ALTERNATING : Loop.Direction.FORWARD;
    into.add(new Loop(start.position(), end.position(), direction, 0));
    // A marker that has a name of its own is more than the end of a loop.
    Set<String> unnamed = Set.of("", LOOP_START, LOOP_END);
    for (short id : new short[] {startId, endId}) {
      unused.computeIfPresent(
          id, (key, marker) -> unnamed.contains(marker.label()) ? null : marker);
    }
  }

  private static Map<Short, Marker> markers(Bytes mark, Metadata decoder) throws IOException {
    Map<Short, Marker> markers = new LinkedHashMap<>();
    ByteBuffer fields = mark.fields(0, LARGEST, BIG_ENDIAN);
    for (int at : markersIn(fields)) {
      int length = fields.get(at + 6) & 0xFF;
      Bytes label = mark.slice(0, LARGEST).slice(at + (long) MARKER_HEADER, length);
      long position = Integer.toUnsignedLong(fields.getInt(at + 2));
      markers.put(fields.getShort(at), new Marker(position, 0, decoder.field(label)));
    }
    return markers;
  }

  private static List<Integer> markersIn(ByteBuffer fields) {
    List<Integer> starts = new ArrayList<>();
    for (int at = 2;
        at + MARKER_HEADER <= fields.limit() && starts.size() < fields.getChar(0);
        at += MARKER_HEADER + ((fields.get(at + 6) & 0xFF) | 1)) {
      starts.add(at);
    }
    return starts;
  }

  /** See {@link MovedChunks.Layouts}. */
  static Bytes move(Chunk chunk, Timebase timebase) throws IOException {
    Consumer<ByteBuffer> edit =
        fields ->
            markersIn(fields).forEach(at -> MovedChunks.change(fields, at + 2, timebase::position));
    return chunk.is("MARK") ? MovedChunks.edited(chunk, BIG_ENDIAN, edit) : chunk.body();
  }

  static List<Chunk> write(Metadata from) {
    List<Marker> markers = new ArrayList<>();
    Predicate<Loop> fits =
        loop -> loop.direction() != Loop.Direction.BACKWARD && loop.end() <= Chunk.UNKNOWN_SIZE;
    List<Loop> loops = from.takeLoops(2, fits);
    List<Chunk> chunks = new ArrayList<>();
    if (!loops.isEmpty() || from.hasRootNote() || from.hasInstrument()) {
      ByteBuffer out =
          ByteBuffer.allocate(INSTRUMENT).put(Instrument.noteAndCents(from.takeRootNote()));
      Instrument instrument = from.takeInstrument();
      out.putInt(instrument.ranges()).putShort((short) Math.round(instrument.gainDb()));
      for (Loop loop : loops) {
        out.putShort((short) (loop.direction() == Loop.Direction.FORWARD ? FORWARD : ALTERNATING));
        out.putShort(idAt(markers, loop.start(), LOOP_START))
            .putShort(idAt(markers, loop.end(), LOOP_END));
        if (loop.count() != 0) {
          from.addOther("loop counts");
        }
      }
      chunks.add(Chunk.of("INST", Bytes.of(out.array())));
    }
    // libsndfile takes the first markers for those of the loops.
    markers.addAll(from.takeMarkers(marker -> marker.position() <= Chunk.UNKNOWN_SIZE));
    if (!markers.isEmpty()) {
      chunks.add(0, markChunk(markers, from));
    }
    return chunks;
  }

  private static short idAt(List<Marker> markers, long position, String label) {
    markers.add(new Marker(position, 0, label));
    return (short) markers.size();
  }

  private static Chunk markChunk(List<Marker> markers, Metadata from) {
    ByteBuffer out = ByteBuffer.allocate(2 + markers.size() * (MARKER_HEADER + LONGEST_LABEL));
    out.putShort((short) markers.size());
    short id = 0;
    for (Marker marker : markers) {
      byte[] label = marker.label().getBytes(UTF_8);
      int length = Math.min(label.length, LONGEST_LABEL);
      while (length < label.length && (label[length] & 0xC0) == 0x80) {
        length--;
      }
      out.putShort(++id).putInt((int) marker.position()).put((byte) length).put(label, 0, length);
      out.position(out.position() + (out.position() & 1));
      if (marker.length() > 0 || length < label.length) {
        from.addOther(
            marker.length() > 0 ? "the lengths of regions" : "the ends of long marker names");
      }
    }
    return Chunk.of("MARK", Bytes.of(out));
  }
}
