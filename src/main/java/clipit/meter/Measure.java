package clipit.meter;

import clipit.dsp.Levels;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is measured of a stream, in the order of the table that an analysis prints. The
 * fields of reports, the figures of albums and the flags of limits all follow from this.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum Measure {
  FRAMES("frames", 0, Scale.SAMPLES, m -> (double) m.level.frames(), AlbumRule.SUM, null, null),
  DURATION(
      "duration_s",
      4,
      Scale.SECONDS,
      m -> m.seconds(),
      AlbumRule.SUM,
      new Column("length", 2, 7),
      null),
  RATE(
      "sample_rate",
      0,
      Scale.HERTZ,
      m -> m.layout.sampleRate(),
      AlbumRule.MOST,
      new Column("rate", 0, 3),
      Limits.exact("rate", "the sample rate").helping("the sample rate, such as 48k")),
  CHANNELS(
      "channels",
      0,
      Scale.CHANNELS,
      m -> m.layout.channels(),
      AlbumRule.MOST,
      new Column("ch", 0, 2),
      Limits.exact("channels", "the number of channels").helping("the number of channels")),
  PEAK(
      "peak_dbfs",
      0,
      Scale.DBFS,
      m -> Levels.toDecibels(m.level.peak()),
      AlbumRule.MOST,
      new Column("peak", 2, Column.ESSENTIAL),
      Limits.most("peak", "peak").at(m -> m.level.peakPlace)),
  TRUE_PEAK(
      "true_peak_dbtp",
      0,
      Scale.DBTP,
      m -> Levels.toDecibels(m.truePeak.peak()),
      AlbumRule.MOST,
      new Column("true", 2, Column.ESSENTIAL),
      Limits.most("true-peak", "true peak").at(m -> m.truePeak.place())),
  RMS(
      "rms_dbfs",
      0,
      Scale.DBFS,
      m -> Levels.toDecibels(m.level.rms()),
      AlbumRule.POWER,
      new Column("RMS", 2, 4),
      Limits.both("rms", "RMS level")),
  CREST(
      "crest_db",
      0,
      Scale.DB,
      m -> PEAK.read(m) - RMS.read(m),
      (tracks, own) -> PEAK.ofAlbum(tracks) - RMS.ofAlbum(tracks),
      new Column("crest", 2, 1),
      null),
  LOUDNESS(
      "loudness_lufs",
      0,
      Scale.LUFS,
      m -> LoudnessSteps.loudness(m.steps()),
      (tracks, own) -> LoudnessSteps.loudness(Measures.stepsOf(tracks)),
      new Column("loudness", 2, Column.ESSENTIAL),
      Limits.both("loudness", "loudness")),
  RANGE(
      "loudness_range_lu",
      2,
      Scale.LU,
      m -> LoudnessSteps.range(m.steps()),
      (tracks, own) -> LoudnessSteps.range(Measures.stepsOf(tracks)),
      new Column("range", 1, 4),
      Limits.most("range", "loudness range")),
  SHORT_TERM(
      "max_short_term_lufs",
      2,
      Scale.LUFS,
      m -> m.loudness.maxShortTerm(),
      AlbumRule.MOST,
      new Column("short", 1, 0),
      Limits.most("short-term", "short-term loudness")),
  MOMENTARY(
      "max_momentary_lufs",
      2,
      Scale.LUFS,
      m -> m.loudness.maxMomentary(),
      AlbumRule.MOST,
      new Column("moment", 1, 0),
      Limits.both("momentary", "highest momentary loudness")),
  NOISE_FLOOR(
      "noise_floor_dbfs",
      2,
      Scale.DBFS,
      m -> Levels.toDecibels(m.level.noiseFloor()),
      AlbumRule.LEAST,
      new Column("floor", 1, 1),
      Limits.most("noise-floor", "noise floor")),
  SILENCE(
      "longest_silence_s",
      2,
      Scale.SECONDS,
      m -> m.level.longestSilenceSeconds(),
      AlbumRule.MOST,
      new Column("silence", 2, 0),
      Limits.most("silence", "silence").at(m -> m.level.silencePlace)),
  HEAD(
      "head_s",
      4,
      Scale.SECONDS,
      Meters::headSeconds,
      AlbumRule.FIRST,
      new Column("head", 2, 0),
      Limits.both("head", "quiet before the sound")),
  TAIL(
      "tail_s",
      4,
      Scale.SECONDS,
      Meters::tailSeconds,
      AlbumRule.LAST,
      new Column("tail", 2, 0),
      Limits.both("tail", "quiet after the sound")),
  PAUSE(
      "longest_pause_s",
      5,
      Scale.SECONDS,
      m -> m.seconds(m.pause.length()),
      AlbumRule.MOST,
      new Column("pause", 2, 0),
      Limits.most("pause", "pause between sounds")
          .at(m -> new Place(m.seconds(m.pause.start()), -1))),
  CORRELATION(
      "correlation",
      3,
      Scale.FACTOR,
      m -> m.correlation.correlation(),
      AlbumRule.LEAST,
      new Column("corr", 2, 0),
      Limits.least("correlation", "the correlation of left and right")
          .helping("of left and right: -1 is one side inverted, 1 is mono")),
  /** This is the mean of the channel where it is furthest from zero, in full scale. */
  DC_OFFSET(
      "dc_offset",
      0,
      Scale.OFFSET,
      m -> m.level.dcOffset(),
      AlbumRule.LARGEST,
      new Column("DC", 3, 6),
      Limits.most("dc", "DC offset").helping("the largest DC offset, such as 0.1% or -60dB")),
  /** These are the samples at or beyond the ends of the encoding's range. */
  CLIPPED(
      "clipped_samples",
      0,
      Scale.SAMPLES,
      m -> (double) m.level.clipped,
      AlbumRule.SUM,
      new Column("clipped", 0, 5),
      null),
  FLAT_TOPS(
      "flat_top_share",
      1,
      Scale.SHARE,
      m -> m.flatTops.share(),
      AlbumRule.MEAN,
      new Column("flat", 3, Column.ESSENTIAL),
      Limits.most("clipped", "the share of flat tops")
          .helping("the most samples in flattened peaks, such as 0.01%")
          .at(m -> m.flatTops.worst()));

  private final String field;
  private final int release;
  private final Scale scale;
  private final ToDoubleFunction<Meters> reading;
  private final AlbumRule album;
  private final @Nullable Column column;
  final @Nullable Limits limits;

  /** In a narrow table, the columns of a lower rank go first, and the essential ones never. */
  public record Column(String title, int decimals, int rank) {
    public static final int ESSENTIAL = 9;
  }

  /**
   * The limits that a measure can be held to.
   *
   * @param flag its name after max- or min-
   * @param words its name in a message
   * @param place where its value was found; null if that is no one place
   */
  record Limits(
      String flag,
      String words,
      List<Limit.Side> sides,
      @Nullable String help,
      @Nullable Function<Meters, Place> place) {
    static Limits most(String flag, String words) {
      return new Limits(flag, words, List.of(Limit.Side.MAX), null, null);
    }

    static Limits least(String flag, String words) {
      return new Limits(flag, words, List.of(Limit.Side.MIN), null, null);
    }

    static Limits both(String flag, String words) {
      return new Limits(flag, words, List.of(Limit.Side.MIN, Limit.Side.MAX), null, null);
    }

    static Limits exact(String flag, String words) {
      return new Limits(flag, words, List.of(Limit.Side.EXACT), null, null);
    }

    Limits helping(String text) {
      return new Limits(flag, words, sides, text, place);
    }

    Limits at(Function<Meters, Place> where) {
      return new Limits(flag, words, sides, help, where);
    }
  }

  /** The release is the minor version that brought the field. */
  Measure(
      String field,
      int release,
      Scale scale,
      ToDoubleFunction<Meters> reading,
      AlbumRule album,
      @Nullable Column column,
      @Nullable Limits limits) {
    this.field = field;
    this.release = release;
    this.scale = scale;
    this.reading = reading;
    this.album = album;
    this.column = column;
    this.limits = limits;
  }

  double read(Meters meters) {
    return reading.applyAsDouble(meters);
  }

  Place place(Meters meters) {
    return limits == null || limits.place == null ? Place.START : limits.place.apply(meters);
  }

  double ofAlbum(List<Measures> tracks) {
    return album.of(tracks, this);
  }

  public String field() {
    return field;
  }

  public int release() {
    return release;
  }

  public Scale scale() {
    return scale;
  }

  /** Returns null if the table leaves it out. */
  public @Nullable Column column() {
    return column;
  }
}
