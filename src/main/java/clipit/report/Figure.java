package clipit.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A chart. Positions are shares of the plot area, from its bottom left. No chart library is used:
 * those need fonts, which a server that writes reports may lack.
 */
final class Figure {
  static final int FULL_WIDTH = 750;

  private static final int LEFT = 70;
  private static final int TOP = 16;
  private static final int WIDTH = 640;

  private final int height;
  private final List<Trace> traces = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Trace(String style, double[] x, double[] y) {}

  private record Label(String text, int x, int y, boolean centred) {}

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
    double[] x = Arrays.stream(across).map(Figure::x).toArray();
    traces.add(new Trace(style, x, Arrays.stream(up).map(this::y).toArray()));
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

  /** Draws it with its top left corner at a point. */
  void draw(Canvas canvas, int left, int top) {
    for (Trace trace : traces) {
      canvas.path(
          trace.style,
          Arrays.stream(trace.x).map(x -> x + left).toArray(),
          Arrays.stream(trace.y).map(y -> y + top).toArray());
    }
    for (Label label : labels) {
      canvas.text("", label.text, label.x + left, label.y + top, label.centred);
    }
  }
}
