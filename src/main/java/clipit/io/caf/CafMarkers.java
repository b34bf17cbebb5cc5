package clipit.io.caf;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.Framing;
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
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Markers, regions and loops in CAF, with their names in a chunk of strings, and the root note. */
final class CafMarkers {
  private static final int MARKER = 28;
  private static final int REGION = 12;
  private static final int STRING_ENTRY = 12;
  private static final int INSTRUMENT = 28;
  private static final int LARGEST = 1 << 20;
  private static final int LONGEST_LABEL = 1024;
  private static final int LOOPS = 1;
  private static final int FORWARD = 2;
  private static final int BACKWARD = 4;

  private final List<Bytes> labels = new ArrayList<>();

  private CafMarkers() {}

  static void read(List<Chunk> chunks, Metadata into) throws IOException {
    Map<Integer, String> labels = labels(Chunk.bodyOf(chunks, "strg"), into);
    readMarkers(fields(chunks, "mark", into), labels, into);
    readRegions(fields(chunks, "regn", into), labels, into);
    ByteBuffer instrument = fields(chunks, "inst", into);
    if (instrument.limit() >= INSTRUMENT) {
      into.setRootNote(instrument.getFloat(0));
      into.setInstrument(Instrument.of(instrument, 4, instrument.getFloat(8)));
    }
  }

  /** A pair of markers may stand for the sustain loop, and another for the release loop. */
  private static void readMarkers(ByteBuffer fields, Map<Integer, String> labels, Metadata into) {
    List<Marker> markers = new ArrayList<>();
    List<String> types = new ArrayList<>();
    for (int at : markersIn(fields, 8)) {
      markers.add(
          new Marker(position(fields, at), 0, labels.getOrDefault(fields.getInt(at + 12), "")));
      types.add(ISO_8859_1.decode(fields.slice(at, 4)).toString());
    }
    BitSet loopEnds = new BitSet();
    for (String loop : List.of("sl", "rl")) {
      int start = types.indexOf(loop + "bg");
      int end = types.indexOf(loop + "en");
      if (start >= 0 && end >= 0 && markers.get(start).position() < markers.get(end).position()) {
        into.add(Loop.forward(markers.get(start).position(), markers.get(end).position()));
        loopEnds.set(start);
        loopEnds.set(end);
      }
    }
    for (int i = 0; i < markers.size(); i++) {
      if (!loopEnds.get(i) || !markers.get(i).label().isEmpty()) {
        into.add(markers.get(i));
      }
    }
  }

  private static ByteBuffer fields(List<Chunk> chunks, String id, Metadata into)
      throws IOException {
    Chunk chunk = Chunk.find(chunks, id);
    if (chunk != null && chunk.size() > LARGEST) {
      into.addOther("most of " + chunk.label());
    }
    return Chunk.bodyOf(chunks, id).fields(0, LARGEST, BIG_ENDIAN);
  }

  private static long position(ByteBuffer fields, int marker) {
    return Math.max(0, Math.min(Framing.ABSURD_SIZE, Math.round(fields.getDouble(marker + 4))));
  }

  /** Returns where the markers of a list start. Their number stands before the first. */
  private static int[] markersIn(ByteBuffer fields, int first) {
    int room = (fields.limit() - first) / MARKER;
    int count = fields.limit() < first ? 0 : Math.min(fields.getInt(first - 4), room);
    return IntStream.range(0, count).map(marker -> first + MARKER * marker).toArray();
  }

  /** See {@link MovedChunks.Layouts}. */
  static Bytes move(Chunk chunk, Timebase timebase) throws IOException {
    if (!chunk.is("mark") && !chunk.is("regn")) {
      return chunk.body();
    }
    Consumer<ByteBuffer> edit =
        fields -> {
          int first = chunk.is("mark") ? 8 : 8 + REGION;
          do {
            int[] markers = markersIn(fields, first);
            for (int at : markers) {
              long position = timebase.position(Math.round(fields.getDouble(at + 4)));
              fields.putDouble(at + 4, (double) position);
            }
            first += MARKER * markers.length + REGION;
          } while (chunk.is("regn") && first <= fields.limit());
        };
    return MovedChunks.edited(chunk, BIG_ENDIAN, edit);
  }

  private static void readRegions(ByteBuffer regions, Map<Integer, String> labels, Metadata into) {
    int at = 8;
    for (int i = 0; at + REGION <= regions.limit() && i < regions.getInt(4); i++) {
      int flags = regions.getInt(at + 4);
      int count = regions.getInt(at + 8);
      int first = at + REGION;
      if (count < 1 || count > (regions.limit() - first) / MARKER) {
        into.addOther("damaged regions");
        return;
      }
      at = first + count * MARKER;
      long start = position(regions, first);
      long end = Math.max(start, position(regions, at - MARKER));
      if ((flags & LOOPS) == 0) {
        into.add(
            new Marker(start, end - start, labels.getOrDefault(regions.getInt(first + 12), "")));
      } else if ((flags & BACKWARD) == 0) {
        into.add(Loop.forward(start, end));
      } else {
        Loop.Direction direction =
            (flags & FORWARD) == 0 ? Loop.Direction.BACKWARD : Loop.Direction.ALTERNATING;
        into.add(new Loop(start, end, direction, 0));
      }
    }
  }

  private static Map<Integer, String> labels(Bytes strings, Metadata decoder) throws IOException {
    Map<Integer, String> labels = new HashMap<>();
    if (strings.size() < 4) {
      return labels;
    }
    ByteBuffer entries = strings.fields(0, 4 + STRING_ENTRY * Metadata.MOST_MARKERS, BIG_ENDIAN);
    long count = Integer.toUnsignedLong(entries.getInt(0));
    Bytes texts = strings.from(4 + STRING_ENTRY * count);
    for (int at = 4; at + STRING_ENTRY <= entries.limit() && count-- > 0; at += STRING_ENTRY) {
      long offset = Math.max(0, entries.getLong(at + 4));
      labels.put(entries.getInt(at), decoder.field(texts.slice(offset, LONGEST_LABEL)));
    }
    return labels;
  }

  static List<Chunk> write(Metadata from) {
    CafMarkers writer = new CafMarkers();
    List<Bytes> points = new ArrayList<>();
    List<Bytes> regions = new ArrayList<>();
    List<Loop> loops = from.takeLoops(Metadata.MOST_MARKERS, loop -> true);
    for (Loop loop : loops) {
      int way =
          switch (loop.direction()) {
            case FORWARD -> FORWARD;
            case BACKWARD -> BACKWARD;
            case ALTERNATING -> FORWARD | BACKWARD;
          };
      Marker span = new Marker(loop.start(), loop.end() - loop.start(), "");
      regions.add(writer.region(regions.size() + 1, LOOPS | way, span));
      if (loop.count() != 0) {
        from.addOther("loop counts");
      }
    }
    for (Marker marker : from.takeMarkers(marker -> true)) {
      if (marker.length() == 0) {
        points.add(writer.marker("\0\0\0\0", marker.position(), marker.label()));
      } else {
        regions.add(writer.region(regions.size() + 1, 0, marker));
      }
    }
    List<Chunk> chunks = new ArrayList<>();
    addList(chunks, "mark", points);
    addList(chunks, "regn", regions);
    if (!writer.labels.isEmpty()) {
      chunks.add(writer.strings());
    }
    if (!loops.isEmpty() || from.hasRootNote() || from.hasInstrument()) {
      Instrument instrument = from.takeInstrument();
      ByteBuffer out = ByteBuffer.allocate(INSTRUMENT).putFloat((float) from.takeRootNote());
      out.putInt(instrument.ranges()).putFloat((float) instrument.gainDb());
      // The first region is the sustain loop.
      chunks.add(
          Chunk.of("inst", Bytes.of(out.putInt(0).putInt(loops.isEmpty() ? 0 : 1).putLong(0))));
    }
    return chunks;
  }

  private static void addList(List<Chunk> chunks, String id, List<Bytes> entries) {
    if (!entries.isEmpty()) {
      Bytes count = Bytes.ofInt(entries.size(), BIG_ENDIAN);
      chunks.add(Chunk.of(id, Bytes.zeros(4), count, Bytes.join(entries)));
    }
  }

  private Bytes region(int id, int flags, Marker span) {
    return Bytes.join(
        Bytes.of(ByteBuffer.allocate(REGION).putInt(id).putInt(flags).putInt(2)),
        marker("rbeg", span.position(), span.label()),
        marker("rend", span.position() + span.length(), ""));
  }

  /** The marker has no time code, and applies to all channels. */
  private Bytes marker(String type, long position, String label) {
    if (!label.isEmpty()) {
      labels.add(Bytes.utf8(label + "\0"));
    }
    ByteBuffer out =
        ByteBuffer.allocate(MARKER).put(type.getBytes(ISO_8859_1)).putDouble((double) position);
    return Bytes.of(out.putInt(label.isEmpty() ? 0 : labels.size()).putLong(-1).putInt(0));
  }

  private Chunk strings() {
    ByteBuffer entries =
        ByteBuffer.allocate(4 + STRING_ENTRY * labels.size()).putInt(labels.size());
    long offset = 0;
    for (int i = 0; i < labels.size(); i++) {
      entries.putInt(i + 1).putLong(offset);
      offset += labels.get(i).size();
    }
    return Chunk.of("strg", Bytes.of(entries), Bytes.join(labels));
  }
}
