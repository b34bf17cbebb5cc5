package clipit.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/**
 * A command's forms and options.
 *
 * @param forms each a command line and, after two spaces, what it is for
 * @param hidden options that the man page has, but the help leaves out
 */
record Syntax(
    String name,
    String summary,
    List<String> examples,
    List<String> forms,
    List<Group> groups,
    List<Option<?>> hidden,
    List<String> notes) {
  static final Option<String> HELP = Option.flag("-h --help", "show this help");
  static final Option<String> VERSION = Option.flag("-V --version", "show the version");

  /** Options for one task, the most used first. */
  record Group(String title, List<Option<?>> options) {
    static Group of(String title, Option<?>... options) {
      return new Group(title, List.of(options));
    }
  }

  List<Option<?>> options() {
    List<Option<?>> all = new ArrayList<>();
    groups.forEach(group -> all.addAll(group.options));
    all.addAll(hidden);
    all.addAll(List.of(HELP, VERSION));
    return all;
  }

  /** Describes the command to picocli for the help, the man page and completion. */
  CommandSpec toSpec() {
    CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
    options().forEach(option -> spec.addOption(option.toSpec().build()));
    return spec;
  }
}
