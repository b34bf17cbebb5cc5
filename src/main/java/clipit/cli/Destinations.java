package clipit.cli;

import clipit.batch.OutputPolicy;
import clipit.batch.plan.Job;
import clipit.batch.plan.Naming;
import clipit.batch.plan.Planner;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.file.Platform;
import clipit.io.file.UnsupportedAudioException;
import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.Unit;
import clipit.key.Value;
import clipit.notice.Remedy;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the forms of the command line apart, and has the jobs of each planned. */
final class Destinations {
  static final Option<String> OUT_DIR =
      Option.text("-o --out-dir", "DIR", "write a batch here, mirroring the inputs' folders");
  static final Option<String> IN_PLACE = Option.flag("--in-place", "replace each input");
  static final Option<String> FORCE =
      Option.flag("-f --force", "replace outputs that exist; in place, accept a loss");
  static final Option<String> SKIP_EXISTING =
      Option.flag("--skip-existing", "skip outputs that exist, to resume a batch");

  static final Option<String> UPDATE =
      Option.flag("--update", "redo only the outputs that are out of date");
  static final Option<String> KEEP_TIMES =
      Option.flag("--keep-times", "an output takes its input's modification time");
  static final Option<String> SUFFIX =
      Option.of("--suffix", "TEXT", "added to each output's name", Destinations::parseSuffix);
  static final Option<String> FORMAT = Option.of(Naming.FORMAT);
  static final Option<Value> VARIANTS =
      Option.of(
          "--variants",
          "N",
          "N outputs for each input, or all combinations",
          Domain.range(Unit.COUNT, 1, 10_000).or("all"));

  /** Whether nothing but a target says what format the outputs have. */
  final boolean takesTargetsFormat;

  private final Naming naming;
  private final Arguments arguments;
  private final InputOptions inputs;
  private final Console console;
  private @Nullable Path batchFolder;

  Destinations(Arguments arguments, Candidates candidates, InputOptions inputs, Console console) {
    Delivery delivery = candidates.first().delivery();
    Value variants = arguments.get(VARIANTS);
    this.arguments = arguments;
    this.inputs = inputs;
    this.console = console;
    arguments.refuseTogether(SKIP_EXISTING, FORCE, IN_PLACE, UPDATE);
    arguments.refuseTogether(IN_PLACE, OUT_DIR, UPDATE, SUFFIX, VARIANTS, InputOptions.BASE);
    List<String> operands = arguments.operands;
    Path output =
        operands.size() == 2 && !arguments.has(OUT_DIR) ? console.path(operands.get(1)) : null;
    boolean namesVideo = output != null && FileKind.hasVideoName(output);
    boolean named = namesVideo || (output != null && FileKind.byName(output) != null);
    takesTargetsFormat = !named && !arguments.has(FORMAT) && !arguments.has(IN_PLACE);
    String format = takesTargetsFormat ? delivery.targetsFormat() : arguments.get(FORMAT, "");
    List<String> names = variants == null ? List.of() : variantNames(candidates, variants);
    naming = Naming.of(arguments.get(SUFFIX, ""), format, arguments.has(InputOptions.VIDEO), names);
    if (naming.videos() || (namesVideo && naming.format() == null)) {
      DeliveryRules.checkForVideo(delivery);
    }
    checkInPlace(delivery);
  }

  private void checkInPlace(Delivery delivery) {
    if (!naming.same()) {
      arguments.refuseTogether(IN_PLACE, FORMAT);
    }
    if (arguments.has(IN_PLACE) && delivery.has(Delivery.DELTA) && !arguments.has(FORCE)) {
      throw new SettingException(
          "--in-place with --delta would leave only what is taken from each file",
          Remedy.ACCEPT_LOSS);
    }
    if (arguments.has(IN_PLACE) && arguments.has(InputOptions.SHARD) && delivery.joinsFiles()) {
      throw new SettingException(
          "a shard cannot read inputs that another has replaced; use --out-dir with --album and"
              + " --edges gapless");
    }
  }

  private List<String> variantNames(Candidates candidates, Value variants) {
    int count = candidates.inTurn() ? candidates.all().size() : (int) variants.number();
    return candidates.inTurn() && ChainOptions.namesFolder(arguments, console)
        ? candidates.namesByFiles()
        : IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }

  private static String parseSuffix(String name, String text) {
    if (text.contains("/") || text.contains("\\") || !Spelling.printable(text).equals(text)) {
      throw new SettingException(
          "%s %s cannot be part of a file's name; for a folder, use --out-dir"
              .formatted(name, Spelling.quote(text)));
    }
    return text;
  }

  OutputPolicy policy() {
    return new OutputPolicy(
        arguments.has(SKIP_EXISTING),
        arguments.has(UPDATE) ? Commands.version() : null,
        arguments.has(KEEP_TIMES));
  }

  /** Returns where the planned batch goes; null for one file, and in place. */
  @Nullable Path batchFolder() {
    return batchFolder;
  }

  List<Job> plan() {
    List<String> operands = arguments.operands;
    String folder = arguments.get(OUT_DIR);
    if (folder != null) {
      return into(operands, folder);
    }
    if (arguments.has(IN_PLACE)) {
      return Planner.inPlace(inputs.find(operands, null), naming.same(), arguments.has(FORCE));
    }
    refuseMisspelledCommand(operands);
    if (operands.size() > 2 || arguments.has(InputOptions.FILES_FROM)) {
      throw new SettingException(
          "several inputs need a place to go; add --out-dir DIR or --in-place");
    } else if (operands.size() < 2) {
      String missing = operands.isEmpty() ? "no input" : "no output";
      throw new SettingException(missing + "; write clipit IN OUT, or see clipit --help");
    }
    List<String> matches = WindowsArguments.expand(operands.get(0), console);
    String input = matches.get(0);
    String output = operands.get(1);
    if (matches.size() > 1 || isFolder(input) || isFolder(output) || endsAsFolder(output)) {
      return into(matches, output);
    }
    return single(input, output);
  }

  private List<Job> single(String input, String output) {
    for (Option<?> option :
        List.of(
            InputOptions.SHARD, InputOptions.BASE, InputOptions.INCLUDE, InputOptions.EXCLUDE)) {
      if (arguments.has(option)) {
        throw new SettingException(option.name() + " applies to a batch; add --out-dir DIR");
      }
    }
    Target target = target(output);
    Path path = target.path();
    for (Option<?> option : List.of(UPDATE, SUFFIX, VARIANTS)) {
      if (arguments.has(option) && (path == null || Target.isSpecial(path))) {
        throw new SettingException(option.name() + " needs an output that is a file; name one");
      }
    }
    return Planner.single(inputs.single(input), target, naming);
  }

  private void refuseMisspelledCommand(List<String> operands) {
    String first = operands.isEmpty() ? "" : operands.get(0);
    String command =
        first.length() < 4 || first.contains(".")
            ? null
            : Spelling.nearest(Spelling.normalise(first), Commands.SUBCOMMANDS);
    if (command != null && !first.matches(".*[*?].*") && !Files.exists(console.path(first))) {
      throw new SettingException(
          Spelling.quote(first) + " is no file or command; did you mean '" + command + "'?");
    }
  }

  private boolean endsAsFolder(String name) {
    return Platform.slashed(name, console.files()).endsWith("/");
  }

  private boolean isFolder(String name) {
    return !name.equals("-") && Files.isDirectory(console.path(name));
  }

  private List<Job> into(List<String> names, String folderName) {
    Path folder = console.path(folderName);
    boolean meansAFile =
        FileKind.byName(folder) != null && !endsAsFolder(folderName) && !Files.isDirectory(folder);
    if (meansAFile || Console.isStandardOutput(folderName)) {
      String fix = "; for one file, write clipit IN OUT";
      throw new SettingException("a batch needs a folder for its output, not " + folderName + fix);
    }
    batchFolder = folder;
    return Planner.into(inputs.find(names, folder), folder, arguments.has(FORCE), naming);
  }

  private Target target(String name) {
    boolean standard = Console.isStandardOutput(name);
    if (standard ? console.isTerminal(Console.STDOUT) : Console.isTerminal(console.path(name))) {
      throw new SettingException(
          "audio is not written to a terminal; redirect or pipe it, or name a file");
    }
    try {
      FileKind format = naming.format();
      if (standard) {
        return Target.stream(
            console.audioChannel(), format == null && !naming.same() ? FileKind.WAV : format);
      }
      return format == null
          ? Target.file(console.path(name), arguments.has(FORCE))
          : Target.file(console.path(name), format, arguments.has(FORCE));
    } catch (UnsupportedAudioException e) {
      throw new SettingException(name + ": " + e.getMessage());
    }
  }
}
