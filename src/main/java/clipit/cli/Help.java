package clipit.cli;

/** A command's help, fitted to the terminal. */
final class Help {
  private static final int FORM_COLUMN = 32;
  private static final int HELP_COLUMN = 24;

  private Help() {}

  static String of(Syntax syntax, int width) {
    TextFlow text = new TextFlow(width).line(syntax.summary()).line("").line("Examples:");
    for (String example : syntax.examples()) {
      text.command(example);
    }
    text.line("").line("Usage:");
    for (String form : syntax.forms()) {
      String[] parts = form.split("  ", 2);
      text.hanging("  " + parts[0], FORM_COLUMN, parts.length > 1 ? parts[1] : "");
    }
    for (Syntax.Group group : syntax.groups()) {
      text.line("").line(group.title() + ":");
      for (Option<?> option : group.options()) {
        String names = (option.letter().isEmpty() ? "" : option.letter() + ", ") + option.name();
        text.hanging("  " + (names + " " + option.label()).strip(), HELP_COLUMN, option.help());
      }
    }
    text.line("");
    for (String note : syntax.notes()) {
      text.line(note);
    }
    return text.line("Defaults are in brackets. -h, --help shows this; -V, --version the version.")
        .toString();
  }
}
