package clipit.cli;

import clipit.batch.Batch;
import clipit.io.IoErrors;
import clipit.key.SettingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Picks the command that the arguments name, runs it, and turns any failure into one line. */
final class Commands {
  static final List<String> SUBCOMMANDS = List.of("analyze", "plot", "list");

  private Commands() {}

  static int run(String[] args, Console console) {
    try {
      return dispatch(new ArrayList<>(List.of(args)), console);
    } catch (SettingException e) {
      console.complain(Batch.describe(e));
      return ExitStatus.USAGE;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (IoErrors.isClosedPipe(e)) {
        return ExitStatus.PIPE_CLOSED;
      }
      console.complain(Batch.describe(e));
      return ExitStatus.FILE_FAILED;
    }
  }

  private static int dispatch(List<String> args, Console console) throws IOException {
    if (args.size() <= 2
        && args.indexOf("help") == 0
        && (args.size() == 1 || SUBCOMMANDS.contains(args.get(1)))) {
      args.set(0, "--help");
    }
    int first = firstOperand(args);
    Command command =
        named(first >= 0 && SUBCOMMANDS.contains(args.get(first)) ? args.remove(first) : "");
    CommandSpec spec = command.spec();
    Arguments arguments = Arguments.parse(spec, args);
    if (arguments.has("--help")) {
      console.print(spec.commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
      return ExitStatus.DONE;
    }
    if (arguments.has("--version")) {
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

  /** Options may stand before a command's name, so their values have to be stepped over. */
  private static int firstOperand(List<String> args) {
    if (Collections.disjoint(args, SUBCOMMANDS)) {
      return -1;
    }
    int at = 0;
    while (at < args.size() && args.get(at).startsWith("-") && args.get(at).length() > 1) {
      if (args.get(at).equals("--")) {
        return -1;
      }
      at += takesValue(args.get(at)) ? 2 : 1;
    }
    return at < args.size() ? at : -1;
  }

  private static boolean takesValue(String name) {
    for (String command : List.of("", "analyze", "plot")) {
      OptionSpec option = named(command).spec().optionsMap().get(name);
      if (option != null) {
        return option.arity().max() > 0;
      }
    }
    return false;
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
