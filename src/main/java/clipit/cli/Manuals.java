package clipit.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.codegen.docgen.manpage.ManPageGenerator;

/** Run by the build: has picocli write the source of the man pages, and the shell completion. */
public final class Manuals {
  private Manuals() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    CommandSpec root = spec(new ProcessCommand().syntax());
    for (String name : Commands.SUBCOMMANDS) {
      root.addSubcommand(name, spec(Commands.named(name).syntax()));
    }
    // Nearly every operand is a file, so the shell's own completion of names must stay on.
    String completion =
        AutoComplete.bash("clipit", new CommandLine(root))
            .replace("compopt +o default", "compopt -o default");
    Files.writeString(folder.resolve("clipit.bash"), completion);
    ManPageGenerator.generateManPage(folder.toFile(), null, new boolean[0], true, root);
  }

  private static CommandSpec spec(Syntax syntax) {
    CommandSpec spec = syntax.toSpec().version("clipit " + Commands.version());
    spec.usageMessage()
        .sortOptions(false)
        .header(syntax.summary())
        .customSynopsis("", indented(syntax.forms()))
        .description(
            syntax.summary() + " Defaults are in brackets.",
            "",
            "Examples:",
            "",
            indented(syntax.examples()))
        .footerHeading(syntax.notes().isEmpty() ? "" : "Notes")
        .footer(String.join("%n%n", syntax.notes()));
    return spec;
  }

  private static String indented(List<String> lines) {
    return "  " + String.join("\n  ", lines).replace("%", "%%").replace("\n", "%n");
  }
}
