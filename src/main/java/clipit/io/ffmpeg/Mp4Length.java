package clipit.io.ffmpeg;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The length that an MP4 file states for its first audio track. ffmpeg decodes its padding too. */
final class Mp4Length {
  private static final int MOST_BOXES = 10_000;
  private static final int LARGEST_TABLE = 1 << 20;
  private static final Pattern ITUNES =
      Pattern.compile("(?im)^iTunSMPB= ?\\w+ \\w+ \\w+ 0*(\\p{XDigit}{1,12})\\b");

  private Mp4Length() {}

  /** In seconds; NaN if it states none. */
  static double seconds(ByteSource file, String tags) throws IOException {
    Bytes movie = box(file.slice(0, file.size()), "moov");
    for (Bytes track : boxes(movie, "trak")) {
      Bytes media = box(track, "mdia");
      if (box(media, "hdlr").text(8, 4).equals("soun")) {
        double ticks = timeScale(box(media, "mdhd"));
        Matcher itunes = ITUNES.matcher(tags);
        if (itunes.find()) {
          return (double) Long.parseLong(itunes.group(1), 16) / ticks;
        }
        double coded = codedTicks(box(box(box(media, "minf"), "stbl"), "stts"));
        // In a fragmented file, the tables here cover only a part.
        return box(movie, "mvex").size() > 0
            ? Double.NaN
            : edited(box(box(track, "edts"), "elst"), coded, ticks, timeScale(box(movie, "mvhd")));
      }
    }
    return Double.NaN;
  }

  /**
   * The edit list counts in the movie's coarse ticks, so the track's own count wins if they agree.
   */
  private static double edited(Bytes list, double coded, double ticks, double movieTicks)
      throws IOException {
    ByteBuffer fields = list.fields(0, 28, BIG_ENDIAN);
    boolean wide = fields.limit() > 0 && fields.get(0) == 1;
    if (fields.limit() < (wide ? 28 : 20)) {
      return coded / ticks;
    }
    if (fields.getInt(4) != 1) {
      return Double.NaN;
    }
    double listed =
        (double) (wide ? fields.getLong(8) : Integer.toUnsignedLong(fields.getInt(8))) / movieTicks;
    double exact = (coded - (double) (wide ? fields.getLong(16) : fields.getInt(12))) / ticks;
    return listed == 0 || exact - listed < 1 / movieTicks ? exact : listed;
  }

  private static double codedTicks(Bytes table) throws IOException {
    ByteBuffer fields = table.fields(0, LARGEST_TABLE, BIG_ENDIAN);
    double sum = 0;
    for (int at = 8; at + 8 <= fields.limit(); at += 8) {
      sum += (double) fields.getInt(at) * fields.getInt(at + 4);
    }
    return sum > 0 && table.size() <= LARGEST_TABLE ? sum : Double.NaN;
  }

  private static double timeScale(Bytes header) throws IOException {
    ByteBuffer fields = header.fields(0, 24, BIG_ENDIAN);
    return fields.limit() < 24 ? Double.NaN : fields.getInt(fields.get(0) == 1 ? 20 : 12);
  }

  private static Bytes box(Bytes parent, String type) throws IOException {
    List<Bytes> found = boxes(parent, type);
    return found.isEmpty() ? Bytes.EMPTY : found.get(0);
  }

  private static List<Bytes> boxes(Bytes parent, String type) throws IOException {
    List<Bytes> found = new ArrayList<>();
    long at = 0;
    for (int count = 0; count < MOST_BOXES && at + 8 <= parent.size(); count++) {
      ByteBuffer header = parent.fields(at, 16, BIG_ENDIAN);
      int headerSize = header.getInt(0) == 1 && header.limit() == 16 ? 16 : 8;
      long size = headerSize == 16 ? header.getLong(8) : Integer.toUnsignedLong(header.getInt(0));
      size = size < headerSize || size > parent.size() - at ? parent.size() - at : size;
      if (parent.text(at + 4, 4).equals(type)) {
        found.add(parent.slice(at + headerSize, size - headerSize));
      }
      at += size;
    }
    return found;
  }
}
