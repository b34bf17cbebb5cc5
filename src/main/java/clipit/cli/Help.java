package clipit.cli;

import picocli.CommandLine;
import picocli.CommandLine.Help.Layout;
import picocli.CommandLine.Help.TextTable;
import picocli.CommandLine.Model.CommandSpec;

/** Has picocli lay out a command's help, with examples first and options grouped by task. */
final class Help {
  private static final int FORM_COLUMN = 32;
  private static final int OPTION_WIDTH = 19;

  private Help() {}

  static String of(Syntax syntax, int width) {
    CommandSpec spec = syntax.toSpec();
    spec.parser().separator(" ");
    CommandLine.Help help = new CommandLine.Help(spec, TextFlow.PLAIN);
    StringBuilder text =
        new StringBuilder(new TextFlow(width).line(syntax.summary()) + "\nExamples:\n");
    syntax.examples().forEach(example -> text.append(continued(example, width)));
    text.append("\nUsage:\n");
    for (String form : syntax.forms()) {
      String[] parts = form.split("  ", 2);
      text.append(new TextFlow(width).hanging("  " + parts[0], FORM_COLUMN, parts[1]));
    }
    for (Syntax.Group group : syntax.groups()) {
      TextTable table = TextTable.forDefaultColumns(TextFlow.PLAIN, OPTION_WIDTH, width);
      table.indentWrappedLines = 0;
      Layout layout =
          new Layout(
              TextFlow.PLAIN,
              table,
              help.createDefaultOptionRenderer(),
              help.createDefaultParameterRenderer());
      for (Option<?> option : group.options()) {
        layout.addOption(spec.findOption(option.name()), help.createDefaultParamLabelRenderer());
      }
      text.append('\n').append(group.title()).append(":\n").append(layout);
    }
    TextFlow notes = new TextFlow(width);
    syntax.notes().forEach(notes::line);
    return text
        + "\n"
        + notes.line("Defaults are in brackets. -h, --help shows this; -V, --version the version.");
  }

  /** Breaks a command line with backslashes before its options, so that it can be pasted. */
  private static String continued(String command, int width) {
    StringBuilder text = new StringBuilder(" ");
    for (String piece : command.split(" (?=--)", -1)) {
      boolean fits =
          text.length() == 1
              || text.length() - text.lastIndexOf("\n") + piece.length() + 2 <= width;
      text.append(fits ? " " : " \\\n      ").append(piece);
    }
    return text + "\n";
  }
}
