package clipit.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Figures side by side above a caption, as PNG or SVG. It needs no display. */
public final class ChartSheet {
  private static final double SCALE = 0.65;
  private static final int FONT_SIZE = 19;
  private static final int LINE = 28;
  private static final int CAPTION_CHARACTERS = 190;
  private static final int TEXT_COLOUR = 0x333A42;

  private final List<Figure> figures = new ArrayList<>();
  private final List<Text> texts = new ArrayList<>();
  private final List<String> caption = new ArrayList<>();

  /** How a trace is drawn. A width of 0 fills it. */
  enum Pen {
    GRID(0xE3E6EA, 1.5f),
    BEFORE(0x8A939D, 3),
    AFTER(0x1769C4, 3.5f),
    ALIAS(0xD9480F, 1.5f),
    UNHEARD(0x6B7580, 1.5f),
    SHADE(0xD5DAE0, 0);

    private final int colour;
    private final float width;

    Pen(int colour, float width) {
      this.colour = colour;
      this.width = width;
    }

    String style() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private record Text(String words, int x, int y, int colour) {}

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
    int centre = Figure.FULL_WIDTH * figures.size() + Figure.FULL_WIDTH / 2;
    figures.add(figure);
    texts.add(new Text(title, centre, LINE, TEXT_COLOUR));
    texts.add(new Text(axes, centre, figure.fullHeight() + 2 * LINE, TEXT_COLOUR));
    int x = centre - 100 * (legend.size() - 1);
    for (Map.Entry<Pen, String> entry : new TreeMap<>(legend).entrySet()) {
      texts.add(
          new Text(
              "\u25ac " + entry.getValue(),
              x,
              figure.fullHeight() + 3 * LINE,
              entry.getKey().colour));
      x += 200;
    }
  }

  private int width() {
    return Figure.FULL_WIDTH * figures.size();
  }

  private int captionLine(int number) {
    return figures.get(0).fullHeight() + LINE * (5 + number);
  }

  private List<Text> allTexts() {
    List<Text> all = new ArrayList<>(texts);
    for (int i = 0; i < caption.size(); i++) {
      all.add(new Text(caption.get(i), width() / 2, captionLine(i) - LINE / 2, TEXT_COLOUR));
    }
    return all;
  }

  public void writeSvg(OutputStream out) throws IOException {
    int height = captionLine(caption.size() - 1);
    StringBuilder svg =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\""
                    + " viewBox=\"0 0 %d %d\" fill=\"#%06x\"><style>text{font:%dpx"
                    + " sans-serif;text-anchor:middle}.y{text-anchor:end}",
                SCALE * width(),
                SCALE * height,
                width(),
                height,
                TEXT_COLOUR,
                FONT_SIZE));
    for (Pen pen : Pen.values()) {
      svg.append(
          String.format(
              Locale.ROOT,
              ".%s{%s:#%06x;stroke-width:%.1f;stroke-linejoin:round}",
              pen.style(),
              pen.width == 0 ? "fill" : "fill:none;stroke",
              pen.colour,
              pen.width));
    }
    svg.append("</style><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
    for (int i = 0; i < figures.size(); i++) {
      svg.append(
          "<g transform=\"translate("
              + Figure.FULL_WIDTH * i
              + " "
              + LINE
              + ")\">"
              + figures.get(i).toSvg()
              + "</g>");
    }
    for (Text text : allTexts()) {
      svg.append(
          String.format(
              Locale.ROOT,
              "<text x=\"%d\" y=\"%d\" fill=\"#%06x\">%s</text>",
              text.x,
              text.y,
              text.colour,
              Markup.escape(text.words)));
    }
    out.write((svg + "</svg>\n").getBytes(UTF_8));
  }

  public void writePng(OutputStream out) throws IOException {
    BufferedImage image =
        new BufferedImage(
            (int) (SCALE * width()),
            (int) (SCALE * captionLine(caption.size() - 1)),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE));
    graphics.scale(SCALE, SCALE);
    for (Text text : allTexts()) {
      paint(graphics, new Figure.Label(text.words, text.x, text.y, true), text.colour);
    }
    graphics.translate(0, LINE);
    for (Figure figure : figures) {
      figure.traces().forEach(trace -> paint(graphics, trace));
      figure.labels().forEach(label -> paint(graphics, label, TEXT_COLOUR));
      graphics.translate(Figure.FULL_WIDTH, 0);
    }
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  private static void paint(Graphics2D graphics, Figure.Label label, int colour) {
    int width = graphics.getFontMetrics().stringWidth(label.text());
    graphics.setColor(new Color(colour));
    graphics.drawString(label.text(), label.x() - (label.centred() ? width / 2 : width), label.y());
  }

  private static void paint(Graphics2D graphics, Figure.Trace trace) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < trace.x().length; i++) {
      if (Double.isNaN(trace.y()[i])) {
        continue;
      }
      if (i == 0 || Double.isNaN(trace.y()[i - 1])) {
        path.moveTo(trace.x()[i], trace.y()[i]);
      } else {
        path.lineTo(trace.x()[i], trace.y()[i]);
      }
    }
    Pen pen = Pen.valueOf(trace.style().toUpperCase(Locale.ROOT));
    graphics.setColor(new Color(pen.colour));
    graphics.fill(
        pen.width == 0
            ? path
            : new BasicStroke(pen.width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)
                .createStrokedShape(path));
  }
}
