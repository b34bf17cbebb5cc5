package clipit.meter;

import clipit.dsp.Levels;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** How the measures of tracks in a row add up. */
interface AlbumRule {
  AlbumRule SUM = (tracks, measure) -> values(tracks, measure).sum();
  AlbumRule MOST =
      (tracks, measure) ->
          values(tracks, measure).filter(value -> !Double.isNaN(value)).max().orElse(Double.NaN);
  AlbumRule FIRST = (tracks, measure) -> values(tracks, measure).findFirst().orElse(Double.NaN);
  AlbumRule LAST = (tracks, measure) -> values(tracks, measure).reduce(Double.NaN, (a, b) -> b);

  /** A track that has no such level does not count. */
  AlbumRule LEAST =
      (tracks, measure) ->
          values(tracks, measure).filter(Double::isFinite).min().orElse(Double.NaN);

  /** The sign is kept. */
  AlbumRule LARGEST =
      (tracks, measure) ->
          values(tracks, measure).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);

  AlbumRule MEAN = (tracks, measure) -> meanOverTime(tracks, track -> track.get(measure));

  /** This is the mean of levels in dB, as powers. */
  AlbumRule POWER =
      (tracks, measure) ->
          Levels.toDecibels(
              Math.sqrt(meanOverTime(tracks, track -> Levels.toFactor(2 * track.get(measure)))));

  double of(List<Measures> tracks, Measure measure);

  private static DoubleStream values(List<Measures> tracks, Measure measure) {
    return tracks.stream().mapToDouble(track -> track.get(measure));
  }

  private static double meanOverTime(List<Measures> tracks, ToDoubleFunction<Measures> value) {
    return tracks.stream().mapToDouble(track -> track.seconds() * value.applyAsDouble(track)).sum()
        / Math.max(Double.MIN_NORMAL, SUM.of(tracks, Measure.DURATION));
  }
}
