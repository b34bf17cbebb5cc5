package clipit.io.meta;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An ID3v2.2, 2.3 or 2.4 tag as a list of frames. Tag libraries write every frame anew; this leaves
 * each as it is, so that what clipit does not understand, such as a DJ's cues, cannot change.
 */
public final class Id3Tag {
  public static final int HEADER = 10;

  private static final int UNSYNCHRONISED = 0x80;
  private static final int EXTENDED = 0x40;
  private static final int FOOTER = 0x10;
  private static final int MOST_FRAMES = 10_000;
  static final int LARGEST_UNSYNCHRONISED = 4 << 20;

  final int version;
  final List<Id3Frame> frames = new ArrayList<>();
  private final Bytes stored;
  private final int flags;
  private final Map<String, Id3Frame> firsts = new HashMap<>();
  private Bytes padding = Bytes.EMPTY;
  private boolean understood;

  private Id3Tag(Bytes stored) throws IOException {
    this.stored = stored;
    byte[] header = stored.bytes(0, HEADER);
    version = header[3];
    flags = header[5] & 0xFF;
    Bytes body = stored.slice(HEADER, fromSyncSafe(ByteBuffer.wrap(header).getInt(6)));
    if (version < 4 && (flags & UNSYNCHRONISED) != 0) {
      if (body.size() > LARGEST_UNSYNCHRONISED) {
        return;
      }
      body = resynchronised(body);
    }
    // In version 2.2, that flag means a compression that was never defined.
    if (version == 2 && (flags & EXTENDED) != 0) {
      return;
    }
    if ((flags & EXTENDED) != 0 && body.size() >= 4) {
      int size = body.fields(0, 4, BIG_ENDIAN).getInt();
      body = body.from(version == 4 ? fromSyncSafe(size) : 4 + Integer.toUnsignedLong(size));
    }
    readFrames(body);
  }

  /** Null if the bytes are no such tag. */
  public static @Nullable Id3Tag parse(Bytes bytes) throws IOException {
    return sizeAt(bytes, 0) == 0 ? null : new Id3Tag(bytes);
  }

  /** The size that the tag at the position claims; 0 if there is none. */
  public static long sizeAt(ByteSource source, long position) throws IOException {
    ByteBuffer header = source.fields(position, HEADER, BIG_ENDIAN);
    if (header.limit() < HEADER
        || !source.text(position, 3).equals("ID3")
        || header.get(3) < 2
        || header.get(3) > 4) {
      return 0;
    }
    boolean footer = header.get(3) == 4 && (header.get(5) & FOOTER) != 0;
    return (footer ? 2L * HEADER : HEADER) + fromSyncSafe(header.getInt(6));
  }

  private void readFrames(Bytes body) throws IOException {
    long at = 0;
    while (frames.size() < MOST_FRAMES) {
      Id3Frame frame =
          Id3Frame.at(body, at, version, version == 4 && (flags & UNSYNCHRONISED) != 0);
      if (frame == null) {
        break;
      }
      frames.add(frame);
      boolean named = frame.id().equals("TXXX");
      String key = named ? frame.description().toUpperCase(Locale.ROOT) + "=" : frame.id();
      firsts.putIfAbsent(key, frame);
      at += frame.stored().size();
    }
    padding = body.from(at);
    understood = padding.text(0, HEADER).replace("\0", "").isEmpty();
  }

  /** Without the zero that was put after each 0xFF. */
  static Bytes resynchronised(Bytes bytes) throws IOException {
    return Bytes.of(bytes.text(0, LARGEST_UNSYNCHRONISED).replace("\u00FF\0", "\u00FF"));
  }

  static int fromSyncSafe(int stored) {
    return (stored >> 24 & 127) << 21
        | (stored >> 16 & 127) << 14
        | (stored >> 8 & 127) << 7
        | (stored & 127);
  }

  static long toSyncSafe(long size) {
    return (size >> 21 & 127) << 24
        | (size >> 14 & 127) << 16
        | (size >> 7 & 127) << 8
        | (size & 127);
  }

  /** Returns the first value of a text frame; empty if there is none. */
  String text(String id) throws IOException {
    Id3Frame frame = firsts.get(id);
    return frame == null ? "" : frame.strings(64, new Metadata()).get(0);
  }

  boolean hasUserText(String name) {
    return firsts.containsKey(name + "=");
  }

  /** Returns a year with the day and the time, which version 2.3 keeps apart from it. */
  String date(String year) throws IOException {
    String day = text("TDAT");
    String time = text("TIME");
    if (year.length() != 4 || !day.matches("\\d{4}")) {
      return year;
    }
    String clock =
        time.matches("\\d{4}") ? "T" + time.substring(0, 2) + ":" + time.substring(2) : "";
    return year + "-" + day.substring(2) + "-" + day.substring(0, 2) + clock;
  }

  /** Whether the frames are all that there is. */
  boolean isUnderstood() {
    return understood;
  }

  /** The bytes without their loudness figures. Anything but a tag is returned as it is. */
  public static Bytes withoutStale(Bytes bytes) throws IOException {
    Id3Tag tag = parse(bytes);
    return tag == null ? bytes : tag.edited(frame -> false, List.of());
  }

  /** Returns this tag without its stale frames and some others, and with more added. */
  Bytes edited(Predicate<Id3Frame> dropped, List<Bytes> added) throws IOException {
    List<Bytes> kept = new ArrayList<>();
    for (Id3Frame frame : frames) {
      if (!frame.isStale() && !dropped.test(frame)) {
        // The flag moves from the tag to its frames, as the added ones are plain.
        kept.add(frame.unsynchronised() ? flagged(frame.stored()) : frame.stored());
      }
    }
    if (kept.size() == frames.size() && added.isEmpty()) {
      return stored;
    }
    kept.addAll(added);
    kept.add(padding);
    // An extended header would hold the checksum of the old frames.
    int newFlags = flags & ~(EXTENDED | FOOTER | UNSYNCHRONISED);
    return Bytes.join(assemble(version, newFlags, kept), stored.from(sizeAt(stored, 0)));
  }

  private static Bytes flagged(Bytes frame) throws IOException {
    return frame.patched(
        HEADER - 1, Bytes.of(new byte[] {(byte) (frame.bytes(HEADER - 1, 1)[0] | 2)}));
  }

  static Bytes assemble(int version, int flags, List<Bytes> frames) {
    Bytes body = Bytes.join(frames);
    return Bytes.join(
        Bytes.of("ID3" + (char) version + "\0" + (char) flags),
        Bytes.ofInt(toSyncSafe(body.size()), BIG_ENDIAN),
        body);
  }
}
