package clipit.cli;

import clipit.io.file.IoErrors;
import clipit.key.Resources;
import clipit.key.SettingException;
import clipit.notice.Notice;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Picks the command that the arguments name, runs it, and turns any failure into one line. */
final class Commands {
  static final List<String> SUBCOMMANDS = List.of("analyze", "plot", "list");

  private Commands() {}

  static int run(String[] words, Console console) {
    return run(() -> words, console);
  }

  /** Getting the arguments may itself fail. */
  static int run(Supplier<String[]> words, Console console) {
    boolean verbose = false;
    try {
      List<String> args = new ArrayList<>(List.of(words.get()));
      Command command = removeCommand(args);
      Syntax syntax = command.syntax();
      Arguments arguments = new Arguments(syntax, args);
      verbose = arguments.has(InputOptions.VERBOSE);
      if (arguments.has(Syntax.HELP) || arguments.has(Syntax.VERSION)) {
        console.print(
            arguments.has(Syntax.HELP)
                ? Help.of(syntax, console.columns())
                : "clipit " + version() + "\n");
        return ExitStatus.DONE;
      }
      return command.run(arguments, console);
    } catch (IOException | RuntimeException | Error e) {
      if (IoErrors.isClosedPipe(e)) {
        return ExitStatus.PIPE_CLOSED;
      }
      Notice failure = Advice.addTo(IoErrors.notice(e));
      console.complain(failure.text());
      if (verbose) {
        console.trace(failure);
      }
      return e instanceof SettingException ? ExitStatus.USAGE : ExitStatus.FILE_FAILED;
    }
  }

  private static Command removeCommand(List<String> args) {
    if (args.size() <= 2
        && args.indexOf("help") == 0
        && (args.size() == 1 || SUBCOMMANDS.contains(args.get(1)))) {
      args.set(0, "--help");
    }
    int at = commandName(args);
    return named(at < 0 ? "" : args.remove(at));
  }

  /** Only the command that runs is built, so that the others cost no start-up time. */
  static Command named(String name) {
    return switch (name) {
      case "analyze" -> new AnalyzeCommand();
      case "plot" -> new PlotCommand();
      case "list" -> new ListCommand();
      default -> new ProcessCommand();
    };
  }

  /** Where the first operand stands, if it names a command; else -1. Options may come before it. */
  private static int commandName(List<String> args) {
    for (int at = 0; at < args.size() && !args.get(at).equals("--"); at++) {
      String name = args.get(at);
      if (SUBCOMMANDS.contains(name)
          && (onlyOptions(name, args.subList(0, at)) || onlyOptions("", args.subList(0, at)))) {
        return at;
      }
    }
    return -1;
  }

  private static boolean onlyOptions(String command, List<String> args) {
    try {
      return args.isEmpty() || new Arguments(named(command).syntax(), args).operands.isEmpty();
    } catch (SettingException e) {
      return false;
    }
  }

  static String version() {
    return Resources.text(Commands.class, "version.txt").strip();
  }
}
