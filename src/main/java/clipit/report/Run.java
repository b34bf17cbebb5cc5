package clipit.report;

import clipit.batch.run.Outcome;
import clipit.meter.Measures;
import clipit.render.RenderResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A finished batch, as its reports tell it.
 *
 * @param chain as it was given, with any ranges
 * @param settings those besides the chain that are not at their defaults
 * @param pruned the outputs that were removed
 */
public record Run(
    String title,
    String version,
    String chain,
    Map<String, String> settings,
    List<File> files,
    List<String> pruned) {
  /**
   * One output, with the chain that was drawn for it.
   *
   * @param album empty if it is on none
   */
  public record File(
      Outcome<RenderResult> outcome,
      String chain,
      Map<String, Map<String, String>> drawn,
      String album) {
    /** Returns the output's name, or the input's where there is no output to name. */
    String name() {
      return measured() == null || outcome.output().equals("-")
          ? outcome.input()
          : outcome.output();
    }

    RenderResult.@Nullable Measured measured() {
      return outcome.result() == null ? null : outcome.result().measured();
    }
  }

  /** The measured tracks of an album, in a row. */
  record Album(String name, int tracks, Measures before, Measures after) {}

  /** Returns the albums by their names. */
  Map<String, Album> albums() {
    Map<String, AlbumMeasures> after = albums(RenderResult.Measured::after);
    Map<String, Album> albums = new LinkedHashMap<>();
    albums(RenderResult.Measured::before)
        .forEach(
            (name, before) ->
                albums.put(
                    name,
                    new Album(
                        name,
                        before.tracks(),
                        before.measures(),
                        Objects.requireNonNull(after.get(name)).measures())));
    return albums;
  }

  private Map<String, AlbumMeasures> albums(Function<RenderResult.Measured, Measures> side) {
    return AlbumMeasures.of(
        files.size(),
        i -> files.get(i).album,
        i -> Optional.ofNullable(files.get(i).measured()).map(side).orElse(null));
  }
}
