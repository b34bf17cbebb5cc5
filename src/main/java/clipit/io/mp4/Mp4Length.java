package clipit.io.mp4;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.Bytes;
import clipit.io.meta.GaplessInfo;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The start and the length that an MP4 file states for its first audio track.
 *
 * @param seconds NaN if it states none, or none that is a simple cut
 */
public record Mp4Length(double primingSeconds, double seconds) {
  private static final Mp4Length NONE = new Mp4Length(0, Double.NaN);
  private static final int LARGEST_TABLE = 1 << 20;

  static Bytes audioTrack(Bytes movie) throws IOException {
    for (Box track : Box.allIn(movie)) {
      if (track.type().equals("trak")
          && Box.find(track.body(), "mdia", "hdlr").text(8, 4).equals("soun")) {
        return track.body();
      }
    }
    return Bytes.EMPTY;
  }

  /** Returns the type of the track's first sample description, such as mp4a or alac. */
  public static String audioCodec(Bytes file) throws IOException {
    return Box.find(audioTrack(Box.find(file, "moov")), "mdia", "minf", "stbl", "stsd").text(12, 4);
  }

  public static Mp4Length of(Bytes file) throws IOException {
    Bytes movie = Box.find(file, "moov");
    Bytes track = audioTrack(movie);
    double ticks = timeScale(Box.find(track, "mdia", "mdhd"));
    GaplessInfo itunes = GaplessInfo.parse(Mp4Tags.gaplessInfo(file));
    if (itunes != null) {
      return new Mp4Length((double) itunes.priming() / ticks, (double) itunes.frames() / ticks);
    }
    // In a fragmented file, the tables here cover only a part.
    return Box.find(movie, "mvex").size() > 0
        ? NONE
        : edited(
            Box.find(track, "edts", "elst"),
            codedTicks(Box.find(track, "mdia", "minf", "stbl", "stts")),
            ticks,
            timeScale(Box.find(movie, "mvhd")));
  }

  /**
   * The edit list counts in the movie's coarse ticks, so the track's own count wins if they agree.
   */
  private static Mp4Length edited(Bytes list, double coded, double ticks, double movieTicks)
      throws IOException {
    ByteBuffer fields = list.fields(0, 28, BIG_ENDIAN);
    boolean wide = fields.limit() > 0 && fields.get(0) == 1;
    if (fields.limit() < (wide ? 28 : 20)) {
      return new Mp4Length(0, coded / ticks);
    }
    if (fields.getInt(4) != 1) {
      return NONE;
    }
    double listed =
        (double) (wide ? fields.getLong(8) : Integer.toUnsignedLong(fields.getInt(8))) / movieTicks;
    double start = (double) (wide ? fields.getLong(16) : fields.getInt(12));
    double exact = (coded - start) / ticks;
    return new Mp4Length(
        start / ticks, listed == 0 || exact - listed < 1 / movieTicks ? exact : listed);
  }

  static double codedTicks(Bytes table) throws IOException {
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
}
