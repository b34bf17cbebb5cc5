package clipit.io.flac;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.chunk.Framing;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.meta.Marker;
import clipit.io.meta.Metadata;
import clipit.io.meta.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A cue sheet: a header, and then tracks with their indexes. The last track is the lead-out. */
final class CueSheetBlock {
  private static final int LEAD_IN_AT = 128;
  private static final int COUNT_AT = 395;
  private static final int TRACK = 36;
  private static final int INDEX = 12;

  /** A track and an index both have their number after their offset. */
  private static final int NUMBER_AT = 8;

  /** A CD numbers its lead-out 170, and any other sheet must use this. */
  private static final byte LEAD_OUT = (byte) 255;

  private CueSheetBlock() {}

  /** Each track's start becomes a marker. */
  static void read(Bytes body, Metadata into) throws IOException {
    into.addOther("cue sheet");
    int tracks = body.size() > COUNT_AT ? body.bytes(COUNT_AT, 1)[0] & 0xFF : 0;
    long at = COUNT_AT + 1;
    for (int track = 1; track < tracks && at + TRACK <= body.size(); track++) {
      ByteBuffer fields = body.fields(at, TRACK, BIG_ENDIAN);
      long position = fields.getLong(0) & (Framing.ABSURD_SIZE >> 8);
      into.add(new Marker(position, 0, "Track " + (fields.get(NUMBER_AT) & 0xFF)));
      at += TRACK + (long) INDEX * (fields.get(TRACK - 1) & 0xFF);
    }
  }

  /**
   * It no longer describes a CD, whose positions are multiples of 588 frames at 44.1 kHz. It
   * returns null, and names the sheet as dropped, if a cut leaves nothing of a track.
   */
  static @Nullable MetadataBlock moved(MetadataBlock block, WriteRequest request)
      throws IOException {
    Timebase timebase = request.timebase();
    byte[] bytes = block.body().bytes(0, MetadataBlock.LARGEST);
    ByteBuffer fields = ByteBuffer.wrap(bytes);
    long previous = -1;
    for (int at = COUNT_AT + 1; at + TRACK <= bytes.length; ) {
      fields.putLong(LEAD_IN_AT, 0).put(LEAD_IN_AT + Long.BYTES, (byte) 0);
      long start = fields.getLong(at);
      boolean last = at + TRACK == bytes.length;
      long now = last ? timebase.outputLength(start) : timebase.position(start);
      if (now == previous && timebase.isCut()) {
        request.drop("cue sheet");
        return null;
      }
      previous = now;
      fields.putLong(at, now).put(at + NUMBER_AT, last ? LEAD_OUT : bytes[at + NUMBER_AT]);
      at += TRACK;
      for (int left = bytes[at - 1] & 0xFF; left > 0 && at + INDEX <= bytes.length; left--) {
        fields.putLong(at, timebase.position(start + fields.getLong(at)) - now);
        at += INDEX;
      }
    }
    return block.with(Bytes.of(bytes));
  }
}
