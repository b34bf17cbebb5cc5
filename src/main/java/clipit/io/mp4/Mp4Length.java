package clipit.io.mp4;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.container.StatedLength;
import clipit.io.file.Bytes;
import clipit.io.meta.GaplessInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What an MP4 file plays of one of its audio tracks. All times are in seconds.
 *
 * @param delay how long the track waits before it plays
 * @param edits the stretches that are played, in order; none if the file does not say
 * @param coded the length of all that the track holds; NaN if that is not known
 * @param rearranged whether its edit list repeats, pauses or changes speed, and so is not followed
 */
public record Mp4Length(double delay, List<Edit> edits, double coded, boolean rearranged) {
  /** Two packets of any codec in MP4 are no longer. */
  public static final int PADDING = 4096;

  private static final Mp4Length NONE = new Mp4Length(0, List.of(), Double.NaN, false);
  private static final int NORMAL_SPEED = 1 << 16;
  private static final int LARGEST_TABLE = 1 << 20;

  /** A stretch of the track's own time. */
  public record Edit(double start, double seconds) {}

  static Bytes audioTrack(Bytes movie, int index) throws IOException {
    int before = index;
    for (Box track : Box.allIn(movie)) {
      if (track.type().equals("trak")
          && Box.find(track.body(), "mdia", "hdlr").text(8, 4).equals("soun")
          && before-- == 0) {
        return track.body();
      }
    }
    return Bytes.EMPTY;
  }

  /** Returns the type of the track's first sample description, such as mp4a or alac. */
  public static String audioCodec(Bytes file) throws IOException {
    Bytes track = audioTrack(Box.find(file, "moov"), 0);
    return Box.find(track, "mdia", "minf", "stbl", "stsd").text(12, 4);
  }

  /** Audio tracks are counted from 0. */
  public static Mp4Length of(Bytes file, int index) throws IOException {
    Bytes movie = Box.find(file, "moov");
    Bytes track = audioTrack(movie, index);
    double ticks = timeScale(Box.find(track, "mdia", "mdhd"));
    double coded = codedTicks(track) / ticks;
    // In a fragmented file, the tables here cover only a part.
    boolean fragmented = Box.find(movie, "mvex").size() > 0;
    Bytes list = Box.find(track, "edts", "elst");
    Mp4Length listed =
        fragmented ? NONE : edited(list, coded, ticks, timeScale(Box.find(movie, "mvhd")));
    GaplessInfo itunes = index == 0 ? GaplessInfo.parse(Mp4Tags.gaplessInfo(file)) : null;
    // The tag is the more exact, but an editor that cuts the track leaves it as it was.
    if (itunes == null
        || listed.rearranged
        || listed.seconds() < (double) (itunes.frames() - PADDING) / ticks) {
      return listed;
    }
    Edit tagged = new Edit((double) itunes.priming() / ticks, (double) itunes.frames() / ticks);
    return new Mp4Length(listed.delay, List.of(tagged), Double.NaN, false);
  }

  /**
   * The edit list counts in the movie's coarse ticks, so the track's own count wins if they agree.
   */
  private static Mp4Length edited(Bytes list, double coded, double ticks, double movieTicks)
      throws IOException {
    ByteBuffer fields = list.fields(0, LARGEST_TABLE, BIG_ENDIAN);
    boolean wide = fields.limit() > 0 && fields.get(0) == 1;
    int size = wide ? 20 : 12;
    List<Edit> edits = new ArrayList<>();
    double delay = 0;
    double reached = 0;
    for (int at = 8; at + size <= fields.limit() && at / size < fields.getInt(4); at += size) {
      double listed =
          (double) (wide ? fields.getLong(at) : Integer.toUnsignedLong(fields.getInt(at)))
              / movieTicks;
      double start = (double) (wide ? fields.getLong(at + 8) : fields.getInt(at + 4)) / ticks;
      if (start < 0 && edits.isEmpty()) {
        delay += listed;
      } else if (start < reached - 1 / movieTicks || fields.getInt(at + size - 4) != NORMAL_SPEED) {
        return new Mp4Length(0, List.of(), coded, true);
      } else {
        double from = Math.max(start, reached);
        double seconds =
            listed == 0 || coded - from - listed < 1 / movieTicks ? coded - from : listed;
        edits.add(new Edit(from, seconds));
        reached = from + seconds;
      }
    }
    return new Mp4Length(
        delay, edits.isEmpty() ? List.of(new Edit(0, coded)) : edits, coded, false);
  }

  /** Returns the length that is played; NaN if the file does not say. */
  public double seconds() {
    return edits.isEmpty() ? Double.NaN : edits.stream().mapToDouble(Edit::seconds).sum();
  }

  /** Whether more is left out than a codec's priming and padding. */
  public boolean hidesAudio(int rate) {
    return (coded - seconds()) * rate > 2 * PADDING;
  }

  public StatedLength at(int rate) {
    List<StatedLength.Cut> cuts = new ArrayList<>();
    long reached = 0;
    long frames = 0;
    for (Edit edit : edits) {
      long start = Math.max(reached, Math.round(edit.start * rate));
      cuts.add(new StatedLength.Cut(reached, start - reached));
      frames += Math.round(edit.seconds * rate);
      reached = start + Math.round(edit.seconds * rate);
    }
    // What the track's own table counts beyond the edits is no sign of a wrong length.
    boolean cutAtEnd = coded * rate - (double) reached > PADDING;
    return new StatedLength(cuts, frames, cutAtEnd ? StatedLength.ANY_PADDING : PADDING, 0);
  }

  static double codedTicks(Bytes track) throws IOException {
    Bytes table = Box.find(track, "mdia", "minf", "stbl", "stts");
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
