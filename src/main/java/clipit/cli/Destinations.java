package clipit.cli;

import clipit.batch.Job;
import clipit.batch.Planner;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.file.UnsupportedAudioException;
import clipit.key.SettingException;
import clipit.key.Spelling;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Tells the forms of the command line apart, and has the jobs of each planned. */
final class Destinations {
  static final Option<String> OUT_DIR =
      Option.text(
          "-o --out-dir", "DIR", "write a batch under this folder, mirroring input folders");
  static final Option<String> IN_PLACE = Option.flag("--in-place", "replace each input");
  static final Option<String> FORCE =
      Option.flag("-f --force", "replace outputs that exist; in place, accept a loss");
  static final Option<String> SKIP_EXISTING =
      Option.flag("--skip-existing", "skip outputs that exist, to resume a batch");

  private final Arguments arguments;
  private final InputOptions inputs;
  private final Console console;

  Destinations(Arguments arguments, InputOptions inputs, Console console) {
    this.arguments = arguments;
    this.inputs = inputs;
    this.console = console;
    arguments.refuseTogether(SKIP_EXISTING, FORCE, IN_PLACE);
    arguments.refuseTogether(IN_PLACE, OUT_DIR);
    if (arguments.has(IN_PLACE)
        && arguments.has(InputOptions.SHARD)
        && DeliveryOptions.joinsFiles(arguments)) {
      throw new SettingException(
          "a shard cannot hear inputs that another has replaced; use --out-dir with --album and"
              + " --edges gapless");
    }
  }

  List<Job> plan() {
    List<String> operands = arguments.operands();
    String folder = arguments.get(OUT_DIR);
    if (folder != null) {
      return into(operands, folder);
    }
    if (arguments.has(IN_PLACE)) {
      return Planner.inPlace(inputs.find(operands, null), arguments.has(FORCE));
    }
    refuseMisspelledCommand(operands);
    if (operands.size() != 2 || arguments.has(InputOptions.FILES_FROM)) {
      throw new SettingException(
          operands.size() > 2 || arguments.has(InputOptions.FILES_FROM)
              ? "several inputs need a place to go; add --out-dir DIR or --in-place"
              : (operands.isEmpty() ? "no input" : "no output")
                  + "; write clipit IN OUT, or see clipit --help");
    }
    String input = operands.get(0);
    String output = operands.get(1);
    if (isFolder(input) || isFolder(output) || output.endsWith("/")) {
      return into(List.of(input), output);
    }
    if (arguments.has(InputOptions.SHARD)) {
      throw new SettingException("--shard applies to a batch; add --out-dir DIR");
    }
    return Planner.single(inputs.single(input), target(output));
  }

  private void refuseMisspelledCommand(List<String> operands) {
    String first = operands.isEmpty() ? "" : operands.get(0);
    String command =
        first.length() < 4 || first.contains(".")
            ? null
            : Spelling.nearest(Spelling.normalise(first), Commands.SUBCOMMANDS);
    if (command != null && !Files.exists(console.path(first))) {
      throw new SettingException(
          Spelling.quote(first) + " is no file or command; did you mean '" + command + "'?");
    }
  }

  private boolean isFolder(String name) {
    return !name.equals("-") && Files.isDirectory(console.path(name));
  }

  private List<Job> into(List<String> names, String folderName) {
    Path folder = console.path(folderName);
    boolean meansAFile =
        FileKind.byName(folder) != null && !folderName.endsWith("/") && !Files.isDirectory(folder);
    if (meansAFile || Console.isStandardOutput(folderName)) {
      throw new SettingException(
          "a batch needs a folder for its output, not "
              + folderName
              + "; for one file, write clipit IN OUT");
    }
    return Planner.into(inputs.find(names, folder), folder, arguments.has(FORCE));
  }

  private Target target(String name) {
    boolean standard = Console.isStandardOutput(name);
    if (standard ? console.isTerminal(Console.STDOUT) : Console.isTerminal(console.path(name))) {
      throw new SettingException(
          "audio is not written to a terminal; redirect or pipe it, or name a file");
    }
    try {
      return standard
          ? Target.stream(console.audioChannel())
          : Target.file(console.path(name), arguments.has(FORCE));
    } catch (UnsupportedAudioException e) {
      throw new SettingException(name + ": " + e.getMessage());
    }
  }
}
