package clipit.report;

import clipit.batch.run.Outcome;
import clipit.meter.Measures;
import clipit.render.RenderResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  /** These begin a path from a root, a drive or the folder above. */
  private static final Pattern OUTSIDE = Pattern.compile("^(\\.\\.|[A-Za-z]:)?[/\\\\]");

  private static final Pattern FOLDERS_IN_CHAIN = Pattern.compile("(?<=file=\"?)[^\",;]*[/\\\\]");

  /**
   * One output, with the chain that was drawn for it.
   *
   * @param label what sets it apart from other variants; empty if nothing does
   * @param album empty if it is on none
   */
  public record File(
      Outcome<RenderResult> outcome,
      String chain,
      Map<String, Map<String, String>> drawn,
      String label,
      String album) {
    public boolean isWritten() {
      return outcome.status() == Outcome.Status.OK;
    }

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

  /**
   * Returns this run without the folders that lead to its files and captures, as a page may be sent
   * to a client. The folders among the files stay.
   */
  Run withShortNames() {
    List<Outcome<RenderResult>> outcomes = files.stream().map(File::outcome).toList();
    List<String> folders =
        Stream.of(outcomes.stream().map(Outcome::input), outcomes.stream().map(Outcome::output))
            .flatMap(side -> outerFolders(side.toList()))
            .sorted(Comparator.comparing(String::length).reversed())
            .toList();
    String any = folders.stream().map(Pattern::quote).collect(Collectors.joining("|"));
    Pattern outer = Pattern.compile("(?<![^\\s'\"(])(?:" + any + ")");
    UnaryOperator<String> shorten = text -> outer.matcher(text).replaceAll("");
    List<File> shortened = new ArrayList<>();
    for (File file : files) {
      String album = shorten.apply(file.album);
      album = OUTSIDE.matcher(album).find() ? album.replaceFirst(".*[/\\\\]", "") : album;
      Outcome<RenderResult> outcome = file.outcome.renamed(shorten);
      shortened.add(new File(outcome, withoutFolders(file.chain), file.drawn, file.label, album));
    }
    return new Run(title, version, withoutFolders(chain), settings, shortened, pruned);
  }

  private static String withoutFolders(String chain) {
    return FOLDERS_IN_CHAIN.matcher(chain).replaceAll("");
  }

  /**
   * Returns the deepest folder that the names share. Where that is only a root, each has its own.
   */
  private static Stream<String> outerFolders(List<String> names) {
    List<String> folders =
        names.stream().map(name -> name.replaceFirst("[^/\\\\]*$", "")).distinct().toList();

    String shared = folders.isEmpty() ? "" : folders.get(0);
    for (String folder : folders) {
      while (!folder.startsWith(shared)) {
        shared = shared.replaceFirst("[^/\\\\]*.$", "");
      }
    }
    boolean onlyRoot = OUTSIDE.matcher(shared).replaceFirst("").isEmpty();
    if (onlyRoot) {
      return folders.stream().filter(OUTSIDE.asPredicate());
    }
    // Of a relative path the files' own folder stays, which tells the inputs from the outputs.
    return Stream.of(
            OUTSIDE.matcher(shared).find() ? shared : shared.replaceFirst("[^/\\\\]*.$", ""))
        .filter(folder -> !folder.isEmpty());
  }

  /** Returns the albums by their names. */
  Map<String, Album> albums() {
    Map<String, AlbumMeasures> after = albums(RenderResult.Measured::after);
    Map<String, Album> albums = new LinkedHashMap<>();
    for (AlbumMeasures before : albums(RenderResult.Measured::before).values()) {
      Measures now = Objects.requireNonNull(after.get(before.name())).measures();
      albums.put(before.name(), new Album(before.name(), before.tracks(), before.measures(), now));
    }
    return albums;
  }

  private Map<String, AlbumMeasures> albums(Function<RenderResult.Measured, Measures> side) {
    return AlbumMeasures.of(
        files.size(),
        i -> files.get(i).album,
        i -> Optional.ofNullable(files.get(i).measured()).map(side).orElse(null));
  }
}
