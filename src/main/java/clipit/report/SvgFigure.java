package clipit.report;

/** A small chart as inline SVG. Positions are shares of the plot area, from its bottom left. */
final class SvgFigure {
  private static final int LEFT = 70;
  private static final int TOP = 16;
  private static final int WIDTH = 640;
  private static final int HEIGHT = 300;

  private final StringBuilder svg = new StringBuilder();

  /** The caption is HTML. */
  SvgFigure(String caption) {
    svg.append("<figure><figcaption>")
        .append(caption)
        .append("</figcaption><svg viewBox=\"0 0 750 352\" role=\"img\">");
  }

  void horizontalRule(double height, String label) {
    int y = y(height);
    svg.append("<path class=\"grid\" d=\"M" + LEFT + " " + y + "h" + WIDTH + "\"/>");
    svg.append(
        "<text class=\"y\" x=\"" + (LEFT - 8) + "\" y=\"" + (y + 7) + "\">" + label + "</text>");
  }

  void verticalRule(double position, String label) {
    int x = x(position);
    svg.append("<path class=\"grid\" d=\"M" + x + " " + TOP + "v" + HEIGHT + "\"/>");
    svg.append("<text x=\"" + x + "\" y=\"" + (TOP + HEIGHT + 28) + "\">" + label + "</text>");
  }

  /** A line through evenly spaced heights. */
  void line(String style, double[] heights) {
    path("line " + style, heights, new double[0]);
  }

  /** The area between two such lines. */
  void band(String style, double[] upper, double[] lower) {
    path("band " + style, upper, lower);
  }

  /** Relative steps keep the page small. */
  private void path(String style, double[] forth, double[] back) {
    if (forth.length == 0) {
      return;
    }
    int x = x(0);
    int y = y(forth[0]);
    svg.append("<path class=\"" + style + "\" d=\"M" + x + " " + y + "l");
    for (int i = 0; i < forth.length + back.length; i++) {
      int point = i < forth.length ? i : forth.length + back.length - 1 - i;
      int nextX = x((double) point / Math.max(1, forth.length - 1));
      int nextY = y(i < forth.length ? forth[point] : back[point]);
      svg.append(nextX < x ? "" : " ")
          .append(nextX - x)
          .append(nextY < y ? "" : " ")
          .append(nextY - y);
      x = nextX;
      y = nextY;
    }
    svg.append("\"/>");
  }

  private static int x(double position) {
    return LEFT + (int) Math.round(WIDTH * position);
  }

  private static int y(double height) {
    return TOP + (int) Math.round(HEIGHT * (1 - Math.max(0, Math.min(1, height))));
  }

  @Override
  public String toString() {
    return svg + "</svg></figure>";
  }
}
