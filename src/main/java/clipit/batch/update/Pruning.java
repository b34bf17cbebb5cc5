package clipit.batch.update;

import clipit.batch.find.Listing;
import clipit.batch.find.Listing.Presence;
import clipit.batch.find.Listing.Sighting;
import clipit.batch.find.PathFilter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides which outputs have lost their input, from their records and from what the search for
 * inputs saw. It does not look at the disk.
 *
 * @param forced whether an empty folder is believed, and a record of format 1
 */
public record Pruning(Listing listing, PathFilter filter, boolean forced) {
  /**
   * An output that this run does not make, with what its record says.
   *
   * @param name its path below the output folder
   */
  public record Recorded(Path name, UpdateRecords.Entry entry, List<InputPaths.Place> places) {}

  /**
   * Returns what is known of an output's input. One that the patterns leave out counts as present.
   */
  public Sighting inputOf(Recorded output) {
    if (output.places.isEmpty()) {
      return namesakeOf(output.name);
    }
    // Where two paths agree, nothing has moved. Otherwise, a folder that is not there proves
    // nothing.
    boolean agreed =
        output.places.size() == 1 && !output.entry.input().fromWorkingFolder().isEmpty();
    Predicate<InputPaths.Place> searched = place -> agreed || listing.covers(place.root());
    InputPaths.Place meant = InputPaths.meant(output.places, searched);
    InputPaths.Place place = meant == null ? InputPaths.other(output.places, searched) : meant;
    if (!filter.takes(place.root(), place.relative())) {
      return new Sighting(Presence.PRESENT, place.file());
    }
    Sighting sighting =
        locate(place.file(), names -> names.contains(Listing.nameOf(place.relative())));
    return meant == null || sighting.presence() == Presence.NOT_SEARCHED
        ? new Sighting(Presence.NOT_SEARCHED, place.root())
        : sighting;
  }

  /**
   * A record of format 1 names no input, so any file that the output could be named after counts.
   */
  private Sighting namesakeOf(Path output) {
    String name = Listing.nameOf(output);
    Predicate<String> isNamesake =
        other -> name.startsWith(other.replaceFirst("(.)\\.[^.]*$", "$1"));
    for (Path root : listing.roots()) {
      Sighting sighting =
          locate(root.resolve(output), names -> names.stream().anyMatch(isNamesake));
      if (!filter.takes(root, output)) {
        return new Sighting(Presence.PRESENT, output);
      }
      if (sighting.presence() != Presence.GONE) {
        return sighting;
      }
    }
    return new Sighting(
        forced && !listing.roots().isEmpty() ? Presence.GONE : Presence.UNKNOWN, output);
  }

  private Sighting locate(Path file, Predicate<Set<String>> isAmong) {
    Sighting sighting = listing.locate(file, isAmong);
    return forced && sighting.presence() == Presence.EMPTY_FOLDER
        ? new Sighting(Presence.GONE, file)
        : sighting;
  }
}
