package clipit.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A chart, which becomes SVG or is painted. Positions are shares of the plot area, from its bottom
 * left. No chart library is used: those need fonts, which a server that writes reports may lack.
 */
final class Figure {
  static final int FULL_WIDTH = 750;

  private static final int LEFT = 70;
  private static final int TOP = 16;
  private static final int WIDTH = 640;

  private final int height;
  private final List<Trace> traces = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();

  /** A NaN among its heights lifts the pen. The style is a list of CSS classes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Trace(String style, double[] x, double[] y) {}

  /** It is centred on its point, or else ends there. */
  record Label(String text, int x, int y, boolean centred) {}

  Figure(int height) {
    this.height = height;
  }

  int fullHeight() {
    return TOP + height + 36;
  }

  void horizontalRule(double share, String label) {
    trace("grid", new double[] {0, 1}, new double[] {share, share});
    labels.add(new Label(label, LEFT - 8, (int) y(share) + 7, false));
  }

  void verticalRule(double share, String label) {
    trace("grid", new double[] {share, share}, new double[] {0, 1});
    labels.add(new Label(label, (int) x(share), TOP + height + 28, true));
  }

  /** Adds a line through evenly spaced heights. */
  void line(String style, double[] heights) {
    trace("line " + style, evenly(heights.length), heights);
  }

  /** Adds the area between two such lines. */
  void band(String style, double[] upper, double[] lower) {
    trace(
        "band " + style,
        thereAndBack(evenly(upper.length), evenly(lower.length)),
        thereAndBack(upper, lower));
  }

  void trace(String style, double[] across, double[] up) {
    traces.add(
        new Trace(
            style,
            Arrays.stream(across).map(Figure::x).toArray(),
            Arrays.stream(up).map(this::y).toArray()));
  }

  static double[] evenly(int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> (double) i / Math.max(1, count - 1))
        .toArray();
  }

  private static double[] thereAndBack(double[] there, double[] back) {
    double[] both = Arrays.copyOf(there, there.length + back.length);
    for (int i = 0; i < back.length; i++) {
      both[both.length - 1 - i] = back[i];
    }
    return both;
  }

  private static double x(double share) {
    return LEFT + WIDTH * share;
  }

  private double y(double share) {
    return TOP + height * (1 - Math.max(0, Math.min(1, share)));
  }

  List<Trace> traces() {
    return traces;
  }

  List<Label> labels() {
    return labels;
  }

  /** Returns the elements of an SVG picture. Relative steps keep it small. */
  String toSvg() {
    StringBuilder svg = new StringBuilder();
    for (Trace trace : traces) {
      svg.append("<path class=\"").append(trace.style).append("\" d=\"");
      for (int i = 0; i < trace.x.length; i++) {
        if (Double.isNaN(trace.y[i])) {
          continue;
        }
        if (i == 0 || Double.isNaN(trace.y[i - 1])) {
          svg.append('M')
              .append(Math.round(trace.x[i]))
              .append(' ')
              .append(Math.round(trace.y[i]))
              .append("l0 0");
        } else {
          svg.append(step(trace.x, i)).append(step(trace.y, i));
        }
      }
      svg.append("\"/>");
    }
    for (Label label : labels) {
      svg.append(
          "<text"
              + (label.centred ? "" : " class=\"y\"")
              + " x=\""
              + label.x
              + "\" y=\""
              + label.y
              + "\">"
              + Markup.escape(label.text)
              + "</text>");
    }
    return svg.toString();
  }

  private static String step(double[] points, int to) {
    long step = Math.round(points[to]) - Math.round(points[to - 1]);
    return (step < 0 ? "" : " ") + step;
  }
}
