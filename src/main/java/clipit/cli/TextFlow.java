package clipit.cli;

import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Help.ColorScheme;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;

/** Text for a terminal of some width, which picocli's tables wrap. */
final class TextFlow {
  static final ColorScheme PLAIN = new ColorScheme.Builder(Ansi.OFF).build();

  private final StringBuilder text = new StringBuilder();
  private final int width;

  TextFlow(int width) {
    this.width = width;
  }

  TextFlow line(String words) {
    return row(new Column[] {new Column(width, 0, Column.Overflow.WRAP)}, words);
  }

  /** The words fill the columns from the indent on, beside the lead if that leaves room. */
  TextFlow hanging(String lead, int indent, String words) {
    Column left = new Column(indent - 1, 0, Column.Overflow.SPAN);
    Column right = new Column(width - indent + 1, 1, Column.Overflow.WRAP);
    return row(new Column[] {left, right}, lead, words);
  }

  private TextFlow row(Column[] columns, String... cells) {
    TextTable table = TextTable.forColumns(PLAIN, columns);
    table.indentWrappedLines = 0;
    table.addRowValues(cells);
    table.toString(text);
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
