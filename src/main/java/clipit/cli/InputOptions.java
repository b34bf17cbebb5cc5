package clipit.cli;

import clipit.batch.find.FileList;
import clipit.batch.find.FoundInput;
import clipit.batch.find.InputFinder;
import clipit.batch.find.Listing;
import clipit.batch.find.PathFilter;
import clipit.batch.plan.Shard;
import clipit.edge.Edges;
import clipit.io.file.IoErrors;
import clipit.io.file.Source;
import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Unit;
import clipit.render.settings.Delivery;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The options that say which files to work on and with how many threads. */
final class InputOptions {
  static final Option<String> FILES_FROM =
      Option.text("--files-from", "FILE", "more inputs: a name on each line, an .m3u, or -");
  static final Option<String> NULL =
      Option.flag("-0 --null", "the names in --files-from end with NUL");
  static final Option<Double> JOBS =
      Option.number(
          "-j --jobs", "N", "threads in all [every core]", Domain.range(Unit.COUNT, 1, 1024));
  static final Option<Shard> SHARD =
      Option.of("--shard", "K/N", "only part K of N of the batch", Shard::parse);
  static final Option<String> BASE =
      Option.text("--base", "DIR", "inputs keep their path below this folder");
  static final Option<Boolean> STRICT = Option.of(Delivery.STRICT);
  static final Option<String> QUIET = Option.flag("-q --quiet", "only warnings and errors");
  static final Option<String> VERBOSE = Option.flag("-v --verbose", "say more");

  static final Option<String> INCLUDE =
      Option.text("--include", "GLOB", "only inputs such as \"*.wav\"; repeatable");
  static final Option<String> EXCLUDE =
      Option.text("--exclude", "GLOB", "no inputs such as \"music/**\"; repeatable");

  static final Option<String> VIDEO =
      Option.flag("--video", "a batch takes videos too, and keeps their pictures");

  private static final int LARGEST_LIST = 256 << 20;

  private final Arguments arguments;
  private final Console console;
  private @Nullable PathFilter filter;
  private Listing listing = new Listing();

  InputOptions(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;

    arguments.refuseTogether(QUIET, VERBOSE);
    if (arguments.has(NULL) && !arguments.has(FILES_FROM)) {
      throw new SettingException("-0 applies to a list of files; add --files-from");
    }
  }

  int threads() {
    return arguments.get(JOBS, (double) Runtime.getRuntime().availableProcessors()).intValue();
  }

  Shard shard() {
    return arguments.get(SHARD, Shard.WHOLE);
  }

  /** Returns the patterns, once the inputs have been found. */
  PathFilter filter() {
    return Objects.requireNonNull(filter);
  }

  /** Returns what was seen while the inputs were found. */
  Listing listing() {
    return listing;
  }

  /** One file, or standard input. */
  FoundInput single(String name) {
    if (!Console.isStandardInput(name)) {
      return FoundInput.of(console.path(name));
    }
    if (console.isTerminal(Console.STDIN)) {
      throw new SettingException(
          "standard input is a terminal; pipe audio into clipit, or name a file");
    }
    return new FoundInput(
        Source.of(console.in()), console.path("."), console.path("-"), false, null);
  }

  /** The audio files among and below the given names and those of any list. */
  List<FoundInput> find(List<String> operands, @Nullable Path outputFolder) {
    List<String> names = withListed(operands);
    boolean several = names.size() > 1 || operands.isEmpty();
    filter =
        new PathFilter(arguments.all(INCLUDE), arguments.all(EXCLUDE), several, console.files());
    String base = arguments.get(BASE);
    if (base != null && !Files.isDirectory(console.path(base))) {
      throw new SettingException("--base " + base + " is no folder; check the name");
    }
    boolean gapless = arguments.get(Option.of(Delivery.EDGES)) == Edges.GAPLESS;
    Path root = base == null ? null : console.path(base);
    InputFinder finder = new InputFinder(outputFolder, root, gapless, arguments.has(VIDEO));
    for (int i = 0; i < names.size(); i++) {
      if (Console.isStandardInput(names.get(i))) {
        throw new SettingException("standard input cannot be part of a batch; write clipit - OUT");
      }
      finder.add(console.path(names.get(i)), names.size() > 1 || i >= operands.size());
    }
    if (!arguments.has(QUIET)) {
      finder.passedOver().forEach(this::tellOfPassingOver);
    }
    List<FoundInput> found = finder.found();
    listing = finder.listing();
    return choose(found, filter, names, !operands.isEmpty());
  }

  private List<FoundInput> choose(
      List<FoundInput> found, PathFilter patterns, List<String> names, boolean named) {
    boolean forced = arguments.has(Destinations.FORCE);
    if (arguments.has(Destinations.IN_PLACE) && !forced) {
      patterns.refuseTypos(listing, found);
    }
    List<FoundInput> chosen = patterns.choose(found, arguments.has(Destinations.IN_PLACE));
    if (forced && arguments.has(PruneOption.PRUNE)) {
      return chosen;
    }
    // A list of changed files need not hold any audio.
    boolean namesFolder = names.size() == 1 && Files.isDirectory(console.path(names.get(0)));
    if ((named || namesFolder) && found.stream().allMatch(FoundInput::optional)) {
      throw noAudio(names, found);
    }
    // All that the patterns choose may have been deleted, which leaves their outputs to be pruned.
    if (named && chosen.isEmpty() && !arguments.has(PruneOption.PRUNE)) {
      throw new SettingException(
          "--include and --exclude leave no input; they match paths below the input folder");
    }
    return chosen;
  }

  private List<String> withListed(List<String> operands) {
    List<String> names = new ArrayList<>();
    operands.forEach(operand -> names.addAll(WindowsArguments.expand(operand, console)));
    arguments.all(FILES_FROM).forEach(list -> names.addAll(listed(list)));
    if (names.isEmpty() && !arguments.has(FILES_FROM)) {
      throw new SettingException("no input; name files or folders");
    }
    return names;
  }

  private void tellOfPassingOver(Path path) {
    console.say(
        path
            + ": passed over, as it is "
            + (FileList.isPlaylist(path) ? "a playlist; --files-from reads one" : "not audio"));
  }

  private static SettingException noAudio(List<String> names, List<FoundInput> found) {
    String where = names.get(0) + (names.size() > 1 ? " or the other inputs" : "");
    String why =
        found.isEmpty()
            ? "check the name"
            : found.get(0).source().name() + " is left out: " + found.get(0).problem();
    return new SettingException("no audio files in " + where + "; " + why);
  }

  private List<String> listed(String list) {
    boolean exact = arguments.has(NULL);
    if (!exact && FileList.isPlaylist(console.path(list))) {
      return FileList.parsePlaylist(readList(list), console.path(list));
    }
    List<String> names = FileList.parse(readList(list), exact);
    if (!exact) {
      names.replaceAll(this::meant);
    }
    return names;
  }

  /** A typed line may have stray spaces, and a pasted one quotes. A file of that very name wins. */
  private String meant(String line) {
    String name = line.strip();
    if (name.length() > 2 && name.startsWith("\"") && name.endsWith("\"")) {
      name = FileList.unquote(name, console.files());
    }
    try {
      return name.equals(line) || Files.exists(console.files().getPath(line)) ? line : name;
    } catch (InvalidPathException e) {
      return name;
    }
  }

  private byte[] readList(String name) {
    try (InputStream in = console.open(name)) {
      byte[] bytes = in.readNBytes(LARGEST_LIST);
      if (bytes.length == LARGEST_LIST) {
        throw new SettingException(
            "--files-from "
                + name
                + " is over 256 MiB, too large for a list of files; check the name");
      }
      return bytes;
    } catch (IOException e) {
      throw new SettingException("--files-from " + name + ": " + IoErrors.describe(e));
    }
  }
}
