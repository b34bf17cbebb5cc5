package clipit.cli;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares a command's options to picocli. All values arrive as text, to be checked by clipit. */
final class Syntax {
  private static final int HELP_WIDTH = 100;

  private final CommandSpec spec = CommandSpec.create();

  Syntax(String name, String summary, String... synopsis) {
    spec.name(name);
    spec.usageMessage()
        .width(HELP_WIDTH)
        .longOptionsMaxWidth(26)
        .adjustLineBreaksForWideCJKCharacters(false)
        .sortOptions(false)
        .header(summary)
        .synopsisHeading("%nUsage:%n")
        .customSynopsis(synopsis)
        .optionListHeading("%nOptions:%n");
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("FILE")
            .arity("0..*")
            .type(String[].class)
            .hidden(true)
            .build());
  }

  /** Lines shown right after the summary. */
  Syntax examples(String... lines) {
    spec.usageMessage()
        .header(
            spec.usageMessage().header()[0], "", "Examples:", "  " + String.join("%n  ", lines));
    return this;
  }

  Syntax footer(String... lines) {
    spec.usageMessage().footerHeading("%n").footer(lines);
    return this;
  }

  Syntax flag(String names, String description) {
    spec.addOption(option(names, description).arity("0").type(boolean.class).build());
    return this;
  }

  Syntax value(String names, String label, String description) {
    spec.addOption(valued(names, label, description).build());
    return this;
  }

  /** An option with words to offer in shell completion. */
  Syntax choice(String names, String label, String description, List<String> words) {
    spec.addOption(
        valued(names, label, description)
            .completionCandidates(words.isEmpty() ? null : words)
            .build());
    return this;
  }

  /** An option that the man page has, but the short help leaves out. */
  Syntax minor(String names, String label, String description) {
    spec.addOption(valued(names, label, description).hidden(true).build());
    return this;
  }

  private static OptionSpec.Builder valued(String names, String label, String description) {
    return option(names, description).paramLabel(label).arity("1").type(String[].class);
  }

  private static OptionSpec.Builder option(String names, String description) {
    return OptionSpec.builder(names.split(" ", -1)).description(description.replace("%", "%%"));
  }

  CommandSpec build() {
    flag("-h --help", "show this help");
    flag("-V --version", "show the version");
    // A value such as -0.3 must not be taken for the option -0, nor @take.wav for a file of
    // arguments.
    spec.parser()
        .allowOptionsAsOptionParameters(true)
        .expandAtFiles(false)
        .overwrittenOptionsAllowed(true)
        .toggleBooleanFlags(false);
    spec.interpolateVariables(false);
    return spec;
  }
}
