package clipit.cli;

import clipit.batch.FileList;
import clipit.batch.FoundInput;
import clipit.batch.InputFinder;
import clipit.batch.Shard;
import clipit.io.IoErrors;
import clipit.io.Source;
import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Unit;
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
  private static final int LARGEST_LIST = 256 << 20;

  private final Arguments arguments;
  private final Console console;

  InputOptions(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
    arguments.refuseTogether("--quiet", "--verbose");
    if (arguments.has("--null") && !arguments.has("--files-from")) {
      throw new SettingException("-0 applies to a list of files; add --files-from");
    }
  }

  static void declare(Syntax syntax) {
    syntax
        .value("--files-from", "FILE", "more inputs, one a line; - is standard input")
        .flag("-0 --null", "the names in --files-from end with NUL")
        .value("-j --jobs", "N", "threads in all [every core]")
        .value("--shard", "K/N", "only part K of N of the batch")
        .flag("-q --quiet", "only warnings and errors")
        .flag("-v --verbose", "say more");
  }

  int threads() {
    String jobs = arguments.one("--jobs");
    return jobs == null
        ? Runtime.getRuntime().availableProcessors()
        : (int) Domain.range(Unit.COUNT, 1, 1024).parse("--jobs", jobs).number();
  }

  Shard shard() {
    String shard = arguments.one("--shard");
    return shard == null ? Shard.WHOLE : Shard.parse(shard);
  }

  static boolean isStandardInput(String name) {
    return name.equals("-") || name.equals("/dev/stdin");
  }

  /** One file, or standard input. */
  FoundInput single(String name) {
    if (!isStandardInput(name)) {
      Path path = console.path(name);
      return new FoundInput(
          Source.of(path), Objects.requireNonNullElse(path.getFileName(), path), null);
    }
    if (console.isTerminal(Console.STDIN)) {
      throw new SettingException(
          "standard input is a terminal; pipe audio into clipit, or name a file");
    }
    return new FoundInput(Source.of(console.in()), console.path("-"), null);
  }

  /** The audio files among and below the given names and those of any list. */
  List<FoundInput> find(List<String> operands, @Nullable Path outputFolder) {
    List<String> names = new ArrayList<>(operands);
    for (String list : arguments.all("--files-from")) {
      boolean exact = arguments.has("--null");
      for (String name : FileList.parse(readList(list), exact)) {
        names.add(exact ? name : meant(name));
      }
    }
    if (names.isEmpty() && !arguments.has("--files-from")) {
      throw new SettingException("no input; name files or folders");
    }
    InputFinder finder = new InputFinder(outputFolder);
    for (String name : names) {
      if (isStandardInput(name)) {
        throw new SettingException("standard input cannot be part of a batch; write clipit - OUT");
      }
      finder.add(console.path(name), names.size() > 1);
    }
    for (Path path : arguments.has("--quiet") ? List.<Path>of() : finder.passedOver()) {
      console.say(path + ": passed over, as it is not audio");
    }
    if (finder.found().isEmpty() && !names.isEmpty()) {
      throw new SettingException(
          "no audio files in "
              + names.get(0)
              + (names.size() > 1 ? " or the other inputs" : "")
              + "; check the name");
    }
    return finder.found();
  }

  /** A typed line may have stray spaces, and a pasted one quotes. A file of that very name wins. */
  private String meant(String line) {
    String name = line.strip();
    if (name.length() > 2 && name.startsWith("\"") && name.endsWith("\"")) {
      name = name.substring(1, name.length() - 1);
    }
    try {
      return name.equals(line) || Files.exists(console.files().getPath(line)) ? line : name;
    } catch (InvalidPathException e) {
      return name;
    }
  }

  private byte[] readList(String name) {
    try (InputStream in =
        isStandardInput(name) ? console.in() : Files.newInputStream(console.path(name))) {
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
