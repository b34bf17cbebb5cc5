package clipit.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Paints a picture. It needs a font, but no display. */
final class PngCanvas implements Canvas {
  private final BufferedImage image;
  private final Graphics2D graphics;

  PngCanvas(int width, int height, double scale) {
    image =
        new BufferedImage(
            (int) (scale * width), (int) (scale * height), BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, Pen.FONT_SIZE));
    graphics.scale(scale, scale);
  }

  @Override
  public void path(String style, double[] x, double[] y) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(y[i]) && (i == 0 || Double.isNaN(y[i - 1]))) {
        path.moveTo(x[i], y[i]);
      } else if (!Double.isNaN(y[i])) {
        path.lineTo(x[i], y[i]);
      }
    }
    Pen pen = Pen.of(style);
    graphics.setColor(new Color(pen.colour));
    BasicStroke stroke = new BasicStroke(pen.width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
    graphics.fill(pen.width == 0 ? path : stroke.createStrokedShape(path));
  }

  @Override
  public void text(String style, String words, int x, int y, boolean centred) {
    int width = graphics.getFontMetrics().stringWidth(words);
    graphics.setColor(new Color(style.isEmpty() ? Pen.TEXT_COLOUR : Pen.of(style).colour));
    graphics.drawString(words, x - (centred ? width / 2 : width), y);
  }

  void writeTo(OutputStream out) throws IOException {
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }
}
