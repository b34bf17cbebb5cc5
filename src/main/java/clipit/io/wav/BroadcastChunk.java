package clipit.io.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.MovedChunks;
import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.meta.Tag;
import clipit.io.meta.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** The time reference of a {@code bext} chunk, which other formats keep as a tag of that name. */
final class BroadcastChunk {
  static final int TIME_REFERENCE_AT = MovedChunks.TIME_REFERENCE_AT;

  private static final int SIZE = 602;
  private static final int UMID_AT = 348;
  private static final int UMID = 64;
  private static final int CART_TIMERS_AT = 684;

  private BroadcastChunk() {}

  static void read(Chunk chunk, Metadata into) throws IOException {
    Bytes body = chunk.body();
    long time =
        body.size() < UMID_AT ? 0 : body.fields(TIME_REFERENCE_AT, 8, LITTLE_ENDIAN).getLong();
    String rest = body.text(0, TIME_REFERENCE_AT) + body.text(UMID_AT, UMID) + body.text(SIZE, 64);
    into.add(new Tag(Tag.TIME_REFERENCE, time > 0 ? Long.toString(time) : ""));
    if (time == 0) {
      into.setStartsAtMidnight();
    }
    String name = chunk.label() + (time > 0 ? " but for its time reference" : "");
    List<String> lost = time > 0 && rest.replace("\0", "").isEmpty() ? List.of() : List.of(name);
    into.add(new Metadata.Part(Metadata.Family.RIFF, chunk.id(), body, lost));
  }

  static void move(ByteBuffer fields, Timebase timebase) {
    if (fields.limit() >= TIME_REFERENCE_AT + Long.BYTES) {
      fields.putLong(TIME_REFERENCE_AT, timebase.startTime(fields.getLong(TIME_REFERENCE_AT)));
    }
  }

  /** A radio station's {@code cart} chunk has eight timers, each after its name. */
  static void moveCart(ByteBuffer fields, Timebase timebase) {
    for (int timer = 0; timer < 8; timer++) {
      MovedChunks.change(fields, CART_TIMERS_AT + 8 * timer + 4, timebase::position);
    }
  }

  /** Takes the time reference, and adds a chunk for it unless there is one. */
  static void write(Metadata from, List<Chunk> chunks) {
    for (Tag tag :
        from.takeTags(
            tag -> tag.name().equals(Tag.TIME_REFERENCE) && tag.value().matches("\\d{1,18}"))) {
      if (Chunk.find(chunks, "bext") == null) {
        ByteBuffer fields = ByteBuffer.allocate(SIZE).order(LITTLE_ENDIAN);
        fields.putLong(TIME_REFERENCE_AT, Long.parseLong(tag.value()));
        chunks.add(0, Chunk.of("bext", Bytes.of(fields.array())));
      }
    }
  }
}
