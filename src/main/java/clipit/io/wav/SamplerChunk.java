package clipit.io.wav;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.MovedChunks;
import clipit.io.file.Bytes;
import clipit.io.meta.Instrument;
import clipit.io.meta.Loop;
import clipit.io.meta.Metadata;
import clipit.io.meta.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** The {@code smpl} chunk: a root note, and loops that end on their last frame. */
public final class SamplerChunk {
  private static final int HEADER = 36;
  private static final int LOOP = 24;
  private static final int INSTRUMENT = 7;
  private static final int ACID_ONE_SHOT = 1;

  /** A loop's type is its index here. */
  private static final List<Loop.Direction> TYPES =
      List.of(Loop.Direction.FORWARD, Loop.Direction.ALTERNATING, Loop.Direction.BACKWARD);

  private SamplerChunk() {}

  static void read(Chunk chunk, Metadata into) throws IOException {
    ByteBuffer fields =
        chunk.body().fields(0, HEADER + LOOP * (Metadata.MOST_MARKERS + 1), LITTLE_ENDIAN);
    if (fields.limit() < HEADER) {
      into.addOther(chunk.label());
      return;
    }
    into.setRootNote(
        fields.getInt(12) + Math.scalb((double) Integer.toUnsignedLong(fields.getInt(16)), -32));
    for (int at : loopsIn(fields)) {
      int type = fields.getInt(at + 4);
      Loop.Direction direction = TYPES.get(type >= 0 && type < TYPES.size() ? type : 0);
      long first = Integer.toUnsignedLong(fields.getInt(at + 8));
      long last = Integer.toUnsignedLong(fields.getInt(at + 12));
      into.add(new Loop(first, last + 1, direction, fields.getInt(at + 20)));
    }
  }

  private static int[] loopsIn(ByteBuffer fields) {
    int room = (fields.limit() - HEADER) / LOOP;
    int count = fields.limit() < HEADER ? 0 : Math.min(fields.getInt(28), room);
    return IntStream.range(0, count).map(loop -> HEADER + LOOP * loop).toArray();
  }

  static void move(ByteBuffer fields, Timebase timebase) {
    if (timebase.changesRate()) {
      MovedChunks.change(fields, 8, period -> Math.round(1e9 / timebase.newRate()));
    }
    for (int at : loopsIn(fields)) {
      MovedChunks.change(fields, at + 8, timebase::position);
      MovedChunks.change(fields, at + 12, last -> Math.max(0, timebase.position(last + 1) - 1));
    }
  }

  /**
   * An {@code inst} chunk says by how many cents playback is detuned, which is the opposite of the
   * audio's own pitch.
   */
  static void readInstrument(Chunk chunk, boolean withRootNote, Metadata into) throws IOException {
    ByteBuffer fields = chunk.body().fields(0, INSTRUMENT, BIG_ENDIAN);
    if (fields.limit() < INSTRUMENT) {
      into.addOther(chunk.label());
      return;
    }
    if (withRootNote) {
      into.setRootNote(fields.get(0) - fields.get(1) / 100.0);
    }
    into.setInstrument(Instrument.of(fields, 3, fields.get(2)));
  }

  /**
   * Returns the loops of a {@code smpl} chunk; or all of the frames, if an {@code acid} chunk says
   * so.
   */
  public static List<Loop> loops(List<Chunk> chunks, long frames) throws IOException {
    Chunk smpl = Chunk.find(chunks, "smpl");
    Chunk acid = Chunk.find(chunks, "acid");
    Metadata metadata = new Metadata();
    if (smpl != null) {
      read(smpl, metadata);
    }
    boolean whole = metadata.loops().isEmpty() && acid != null && countsBeats(acid);
    return whole
        ? List.of(Loop.forward(0, frames < 0 ? Long.MAX_VALUE : frames))
        : metadata.loops();
  }

  /** Whether an {@code acid} chunk makes the whole file a loop of so many beats. */
  static boolean countsBeats(Chunk acid) throws IOException {
    return acid.size() >= 4 && (acid.body().bytes(0, 1)[0] & ACID_ONE_SHOT) == 0;
  }

  static List<Chunk> write(Metadata from, int sampleRate) {
    List<Loop> loops =
        from.takeLoops(Metadata.MOST_MARKERS, loop -> loop.end() <= Chunk.UNKNOWN_SIZE);
    if (loops.isEmpty() && !from.hasRootNote() && !from.hasInstrument()) {
      return List.of();
    }
    double note = from.takeRootNote();
    ByteBuffer out = ByteBuffer.allocate(HEADER + LOOP * loops.size()).order(LITTLE_ENDIAN);
    out.putLong(0).putInt(1_000_000_000 / sampleRate);
    out.putInt((int) note).putInt((int) (long) Math.scalb(note % 1, 32));
    out.putLong(0).putInt(loops.size()).putInt(0);
    for (Loop loop : loops) {
      int type = TYPES.indexOf(loop.direction());
      out.putInt(0).putInt(type).putInt((int) loop.start()).putInt((int) (loop.end() - 1));
      out.putInt(0).putInt(loop.count());
    }
    Chunk smpl = Chunk.of("smpl", Bytes.of(out));
    if (!from.hasInstrument()) {
      return List.of(smpl);
    }
    Instrument instrument = from.takeInstrument();
    ByteBuffer inst = ByteBuffer.allocate(INSTRUMENT + 1).put(Instrument.noteAndCents(note));
    inst.put((byte) Math.round(instrument.gainDb())).putInt(instrument.ranges());
    return List.of(smpl, Chunk.of("inst", Bytes.of(inst)));
  }
}
