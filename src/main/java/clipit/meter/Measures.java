package clipit.meter;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was measured of a whole stream. A level that does not exist is negative infinity or NaN.
 *
 * @param values one for each {@link Measure}
 * @param details null for an album
 * @param steps what the loudness of an album is worked out from; empty if there is no album
 */
public record Measures(List<Double> values, @Nullable Details details, List<LoudnessSteps> steps) {
  /**
   * What messages tell about one stream, beyond the figures of a report.
   *
   * @param places where each measure was found
   * @param rumbleShare the share of the noise floor's power that is an offset or under about 45 Hz
   * @param balanceDb the level of left over that of right; NaN unless the stream is stereo
   * @param mp3Kilobits the bit rate of a constant MP3; 0 for other lossy audio, and otherwise NaN
   */
  public record Details(
      List<Place> places, double rumbleShare, double balanceDb, double mp3Kilobits) {}

  /** Returns the measures of tracks in a row. */
  public static Measures ofAlbum(List<Measures> tracks) {
    return new Measures(
        Stream.of(Measure.values()).map(measure -> measure.ofAlbum(tracks)).toList(),
        null,
        List.of());
  }

  static List<LoudnessSteps> stepsOf(List<Measures> tracks) {
    return tracks.stream().flatMap(track -> track.steps.stream()).toList();
  }

  @SuppressWarnings("EnumOrdinal") // A record of an update keeps lists, but no maps.
  public double get(Measure measure) {
    return values.get(measure.ordinal());
  }

  /** Returns null for an album, and for a measure that has no one place. */
  @SuppressWarnings("EnumOrdinal")
  public @Nullable Place placeOf(Measure measure) {
    return details == null || measure.limits == null || measure.limits.place() == null
        ? null
        : details.places.get(measure.ordinal());
  }

  public int channels() {
    return (int) get(Measure.CHANNELS);
  }

  public double seconds() {
    return get(Measure.DURATION);
  }
}
