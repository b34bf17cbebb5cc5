package clipit.report;

import clipit.meter.Measures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The measured tracks of an album, in a row. */
public record AlbumMeasures(String name, int tracks, Measures measures) {
  /** Returns the albums by their names. A file that has an empty name or no measures is on none. */
  static Map<String, AlbumMeasures> of(
      int files, IntFunction<String> albumOf, IntFunction<@Nullable Measures> measuresOf) {
    Map<String, List<Measures>> tracks = new LinkedHashMap<>();
    for (int file = 0; file < files; file++) {
      Measures measures = measuresOf.apply(file);
      if (measures != null && !albumOf.apply(file).isEmpty()) {
        tracks.computeIfAbsent(albumOf.apply(file), name -> new ArrayList<>()).add(measures);
      }
    }
    Map<String, AlbumMeasures> albums = new LinkedHashMap<>();
    tracks.forEach(
        (name, all) ->
            albums.put(name, new AlbumMeasures(name, all.size(), Measures.ofAlbum(all))));
    return albums;
  }
}
