package clipit.cli;

/** Lays out text for a terminal of some width. */
final class TextFlow {
  private final StringBuilder text = new StringBuilder();
  private final int width;

  TextFlow(int width) {
    this.width = width;
  }

  /** How wide a terminal draws the text: East Asian letters and emoji take two columns. */
  static int columns(String text) {
    int columns = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int c = text.codePointAt(at);
      boolean wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFF60) || c >= 0x1F300;
      columns += Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
    }
    return columns;
  }

  TextFlow line(String words) {
    return hanging("", 0, words);
  }

  /** The words fill the columns from the indent on, beside the lead if that leaves room. */
  TextFlow hanging(String lead, int indent, String words) {
    text.append(lead);
    int column = lead.length();
    boolean fresh = column == 0 || column < indent - 1 || (lead.isBlank() && column <= indent);
    boolean mustBreak = !fresh;
    for (String word : words.isEmpty() ? new String[0] : words.split(" +", -1)) {
      if (mustBreak || (!fresh && column + 1 + word.length() > width)) {
        text.append('\n');
        column = 0;
        fresh = true;
        mustBreak = false;
      }
      int gap = fresh ? indent - column : 1;
      text.append(" ".repeat(gap)).append(word);
      column += gap + word.length();
      fresh = false;
    }
    text.append('\n');
    return this;
  }

  /** A command line, continued with backslashes before its options so that it can be pasted. */
  TextFlow command(String command) {
    int column = 0;
    for (String piece : command.split(" (?=--)", -1)) {
      boolean fits = column + piece.length() + 3 <= width;
      String gap = column == 0 ? "  " : fits ? " " : " \\\n      ";
      text.append(gap).append(piece);
      column = (column == 0 || fits ? column + gap.length() : 6) + piece.length();
    }
    text.append('\n');
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
