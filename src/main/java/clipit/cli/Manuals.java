package clipit.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.codegen.docgen.manpage.ManPageGenerator;

/**
 * Run by the build: writes the source of the man pages, and the shell completion, into a folder.
 */
public final class Manuals {
  private Manuals() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    CommandSpec root = complete(new ProcessCommand().spec());
    for (String name : Commands.SUBCOMMANDS) {
      root.addSubcommand(name, complete(Commands.named(name).spec()));
    }
    // Nearly every operand is a file, so the shell's own completion of names must stay on.
    String completion =
        AutoComplete.bash("clipit", new CommandLine(root))
            .replace("compopt +o default", "compopt -o default");
    Files.writeString(folder.resolve("clipit.bash"), completion);
    ManPageGenerator.generateManPage(folder.toFile(), null, new boolean[0], true, root);
  }

  /**
   * Shows the options that the short help hides, and moves its examples to where a man page has
   * them.
   */
  private static CommandSpec complete(CommandSpec spec) {
    for (OptionSpec option : List.copyOf(spec.options())) {
      spec.remove(option);
      spec.addOption(option.toBuilder().hidden(false).build());
    }
    String[] header = spec.usageMessage().header();
    String forms = String.join("%n", spec.usageMessage().customSynopsis());
    spec.version("clipit " + Commands.version());
    spec.usageMessage()
        .header(header[0])
        .footerHeading("Notes")
        .customSynopsis("", forms)
        .description(
            header[0] + " Defaults are in brackets.",
            "",
            "Examples:",
            "",
            header[header.length - 1]);
    return spec;
  }
}
