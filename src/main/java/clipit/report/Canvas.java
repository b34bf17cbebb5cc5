package clipit.report;

/** What charts are drawn on. A style is a list of CSS classes, or the name of a {@link Pen}. */
interface Canvas {
  /** Draws through the points. A NaN among their heights lifts the pen. */
  void path(String style, double[] x, double[] y);

  /** The text is centred on its point, or else ends there. An empty style is that of plain text. */
  void text(String style, String words, int x, int y, boolean centred);
}
