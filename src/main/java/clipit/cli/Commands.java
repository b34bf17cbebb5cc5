package clipit.cli;

import clipit.batch.Batch;
import clipit.io.file.IoErrors;
import clipit.key.SettingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Picks the command that the arguments name, runs it, and turns any failure into one line. */
final class Commands {
  static final List<String> SUBCOMMANDS = List.of("analyze", "plot", "list");

  private Commands() {}

  static int run(String[] args, Console console) {
    try {
      return dispatch(new ArrayList<>(List.of(args)), console);
    } catch (IOException | RuntimeException | Error e) {
      if (IoErrors.isClosedPipe(e)) {
        return ExitStatus.PIPE_CLOSED;
      }
      console.complain(Advice.addTo(Batch.describe(e)).text());
      return e instanceof SettingException ? ExitStatus.USAGE : ExitStatus.FILE_FAILED;
    }
  }

  private static int dispatch(List<String> args, Console console) throws IOException {
    if (args.size() <= 2
        && args.indexOf("help") == 0
        && (args.size() == 1 || SUBCOMMANDS.contains(args.get(1)))) {
      args.set(0, "--help");
    }
    int at = commandName(args);
    Command command = named(at < 0 ? "" : args.remove(at));
    Syntax syntax = command.syntax();
    Arguments arguments = new Arguments(syntax, args);
    if (arguments.has(Syntax.HELP)) {
      console.print(Help.of(syntax, console.columns()));
      return ExitStatus.DONE;
    }
    if (arguments.has(Syntax.VERSION)) {
      console.print("clipit " + version() + "\n");
      return ExitStatus.DONE;
    }
    return command.run(arguments, console);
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
      return args.isEmpty() || new Arguments(named(command).syntax(), args).operands().isEmpty();
    } catch (SettingException e) {
      return false;
    }
  }

  static String version() {
    try (InputStream in =
        Objects.requireNonNull(Commands.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
