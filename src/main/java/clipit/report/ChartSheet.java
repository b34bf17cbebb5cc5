package clipit.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Figures side by side above a caption, as PNG or SVG. */
public final class ChartSheet {
  private static final double SCALE = 0.65;
  private static final int LINE = 28;
  private static final int CAPTION_CHARACTERS = 190;

  private final List<Chart> charts = new ArrayList<>();
  private final List<String> caption = new ArrayList<>();

  private record Chart(String title, Figure figure, String axes, SortedMap<Pen, String> legend) {}

  ChartSheet(String words) {
    String line = "";
    for (String piece : words.split("(?<=[,;])", -1)) {
      if (line.length() + piece.length() > CAPTION_CHARACTERS) {
        caption.add(line);
        line = "";
      }
      line = (line + piece).stripLeading();
    }
    caption.add(line);
  }

  /** The figures must be equally high. The legend names some of the pens. */
  void add(String title, Figure figure, String axes, Map<Pen, String> legend) {
    charts.add(new Chart(title, figure, axes, new TreeMap<>(legend)));
  }

  private int width() {
    return Figure.FULL_WIDTH * charts.size();
  }

  /** Returns the height of so many lines below the figures. */
  private int below(int lines) {
    return charts.get(0).figure.fullHeight() + LINE * lines;
  }

  private <T extends Canvas> T drawnOn(T canvas) {
    int centre = Figure.FULL_WIDTH / 2;
    for (Chart chart : charts) {
      canvas.text("", chart.title, centre, LINE, true);
      chart.figure.draw(canvas, centre - Figure.FULL_WIDTH / 2, LINE);
      canvas.text("", chart.axes, centre, below(2), true);
      int x = centre - 100 * (chart.legend.size() - 1);
      for (Map.Entry<Pen, String> entry : chart.legend.entrySet()) {
        canvas.text(entry.getKey().style(), "\u25ac " + entry.getValue(), x, below(3), true);
        x += 200;
      }
      centre += Figure.FULL_WIDTH;
    }
    for (int i = 0; i < caption.size(); i++) {
      canvas.text("", caption.get(i), width() / 2, below(5 + i) - LINE / 2, true);
    }
    return canvas;
  }

  public void writeSvg(OutputStream out) throws IOException {
    out.write(
        drawnOn(new SvgCanvas())
            .document(width(), below(4 + caption.size()), SCALE)
            .getBytes(UTF_8));
  }

  public void writePng(OutputStream out) throws IOException {
    drawnOn(new PngCanvas(width(), below(4 + caption.size()), SCALE)).writeTo(out);
  }
}
