package clipit.report;

import java.util.Locale;

/** Collects the elements of an SVG picture. Relative steps keep it small. */
final class SvgCanvas implements Canvas {
  private final StringBuilder svg = new StringBuilder();

  @Override
  public void path(String style, double[] x, double[] y) {
    svg.append("<path class=\"" + style + "\" d=\"");
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(y[i])) {
        svg.append(
            i == 0 || Double.isNaN(y[i - 1])
                ? "M" + Math.round(x[i]) + " " + Math.round(y[i]) + "l0 0"
                : step(x, i) + step(y, i));
      }
    }
    svg.append("\"/>");
  }

  private static String step(double[] points, int to) {
    long step = Math.round(points[to]) - Math.round(points[to - 1]);
    return (step < 0 ? "" : " ") + step;
  }

  @Override
  public void text(String style, String words, int x, int y, boolean centred) {
    String classes = (style + (centred ? "" : " y")).strip();
    svg.append("<text" + (classes.isEmpty() ? "" : " class=\"" + classes + "\""))
        .append(" x=\"" + x + "\" y=\"" + y + "\">" + Markup.escape(words) + "</text>");
  }

  String elements() {
    return svg.toString();
  }

  /** Returns a file of its own, with the styles of the pens. */
  String document(int width, int height, double scale) {
    StringBuilder styles = new StringBuilder();
    for (Pen pen : Pen.values()) {
      String paint = pen.width == 0 ? "fill" : "fill:none;stroke";
      String colour = String.format(":#%06x", pen.colour);
      styles
          .append("path." + pen.style() + "{" + paint + colour + ";stroke-width:" + pen.width)
          .append(";stroke-linejoin:round}text." + pen.style() + "{fill" + colour + "}");
    }
    String size =
        String.format(Locale.ROOT, "width=\"%.0f\" height=\"%.0f\"", scale * width, scale * height);
    String text =
        "text{font:" + Pen.FONT_SIZE + "px sans-serif;text-anchor:middle}.y{text-anchor:end}";
    return ("<svg xmlns=\"http://www.w3.org/2000/svg\" %s viewBox=\"0 0 %s %s\" fill=\"#%06x\">"
            + "<style>%s</style><rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>%s</svg>\n")
        .formatted(size, width, height, Pen.TEXT_COLOUR, text + styles, svg);
  }
}
