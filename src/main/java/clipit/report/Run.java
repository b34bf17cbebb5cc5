package clipit.report;

import clipit.batch.run.Outcome;
import clipit.meter.Measures;
import clipit.render.RenderResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    RenderResult.@Nullable Measured measured() {
      return outcome.result() == null ? null : outcome.result().measured();
    }
  }

  /** The measured tracks of an album, in a row. */
  record Album(String name, int tracks, Measures before, Measures after) {}

  /** Returns the albums by their names. */
  Map<String, Album> albums() {
    Map<String, List<RenderResult.Measured>> tracks = new LinkedHashMap<>();
    for (File file : files) {
      RenderResult.Measured measured = file.measured();
      if (measured != null && !file.album.isEmpty()) {
        tracks.computeIfAbsent(file.album, name -> new ArrayList<>()).add(measured);
      }
    }
    Map<String, Album> albums = new LinkedHashMap<>();
    tracks.forEach(
        (name, all) ->
            albums.put(
                name,
                new Album(
                    name,
                    all.size(),
                    Measures.ofAlbum(all.stream().map(RenderResult.Measured::before).toList()),
                    Measures.ofAlbum(all.stream().map(RenderResult.Measured::after).toList()))));
    return albums;
  }
}
