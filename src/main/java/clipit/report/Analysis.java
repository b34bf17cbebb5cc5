package clipit.report;

import clipit.batch.run.Outcome;
import clipit.meter.Measures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A finished analysis, as its reports tell it. */
public record Analysis(List<File> files, Map<String, AlbumMeasures> albums) {
  /**
   * One input.
   *
   * @param album empty if it is on none
   * @param exceeded a line for each limit that it broke
   */
  public record File(Outcome<Measures> outcome, String album, List<String> exceeded) {}

  /**
   * The limits are given a file's measures and those of its album, which without one are its own.
   * The sum of stems, if there is one, stands for their album.
   */
  public static Analysis of(
      List<Outcome<Measures>> outcomes,
      List<String> albumNames,
      @Nullable Measures sum,
      BiFunction<Measures, Measures, List<String>> limits) {
    Map<String, AlbumMeasures> albums =
        AlbumMeasures.of(outcomes.size(), albumNames::get, i -> outcomes.get(i).result());
    albums.replaceAll(
        (name, album) -> sum == null ? album : new AlbumMeasures(name, album.tracks(), sum));
    List<File> files = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      Measures measures = outcomes.get(i).result();
      AlbumMeasures album = albums.get(albumNames.get(i));
      List<String> exceeded =
          measures == null
              ? List.of()
              : limits.apply(measures, album == null ? measures : album.measures());
      files.add(new File(outcomes.get(i), albumNames.get(i), exceeded));
    }
    return new Analysis(files, albums);
  }
}
