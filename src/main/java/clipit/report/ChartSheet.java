package clipit.report;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;

/** Charts side by side above a caption, as PNG or SVG. It needs no display. */
public final class ChartSheet {
  private static final int LINE_HEIGHT = 16;
  private static final int MARGIN = 12;
  private static final int CAPTION_CHARACTER_WIDTH = 7;
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private final List<String> caption = new ArrayList<>();
  private final List<XYChart> charts;
  private final int width;
  private final int height;

  /** The charts must be equally high. */
  public ChartSheet(String caption, List<XYChart> charts) {
    this.charts = charts;
    width = charts.stream().mapToInt(XYChart::getWidth).sum();
    int room = (width - 2 * MARGIN) / CAPTION_CHARACTER_WIDTH;
    String line = "";
    for (String piece : caption.split("(?<=[,;])", -1)) {
      if (line.length() + piece.length() > room) {
        this.caption.add(line);
        line = "";
      }
      line = (line + piece).stripLeading();
    }
    this.caption.add(line);
    height = charts.get(0).getHeight() + LINE_HEIGHT * this.caption.size() + MARGIN;
  }

  /** An empty chart in the house style. */
  public static XYChart chart(String title, String xTitle, String yTitle, int width, int height) {
    XYChart chart =
        new XYChartBuilder()
            .title(title)
            .xAxisTitle(xTitle)
            .yAxisTitle(yTitle)
            .width(width)
            .height(height)
            .build();
    XYStyler style = chart.getStyler();
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE);
    style.setPlotBorderColor(Color.LIGHT_GRAY);
    style.setPlotGridLinesColor(new Color(0xE3E6EA));
    style.setLegendPosition(Styler.LegendPosition.OutsideS);
    style.setLegendLayout(Styler.LegendLayout.Horizontal);
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendFont(TEXT);
    style.setAxisTitleFont(TEXT);
    style.setAxisTickLabelsFont(TEXT);
    return chart;
  }

  public void writePng(OutputStream out) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    paint(image.createGraphics());
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  public void writeSvg(OutputStream out) throws IOException {
    VectorGraphics2D graphics = new VectorGraphics2D();
    paint(graphics);
    new SVGProcessor()
        .getDocument(graphics.getCommands(), new PageSize(0, 0, width, height))
        .writeTo(out);
  }

  private void paint(Graphics2D graphics) {
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setColor(Color.DARK_GRAY);
    graphics.setFont(TEXT);
    for (int line = 0; line < caption.size(); line++) {
      graphics.drawString(
          caption.get(line), MARGIN, charts.get(0).getHeight() + LINE_HEIGHT * (line + 1));
    }
    for (XYChart chart : charts) {
      chart.paint(graphics, chart.getWidth(), chart.getHeight());
      graphics.translate(chart.getWidth(), 0);
    }
  }
}
