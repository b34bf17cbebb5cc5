package clipit.report;

import java.util.Locale;

/** How the parts of a plot are drawn. A width of 0 fills a path. */
enum Pen {
  GRID(0xE3E6EA, 1.5f),
  BEFORE(0x8A939D, 3),
  AFTER(0x1769C4, 3.5f),
  ALIAS(0xD9480F, 1.5f),
  UNHEARD(0x6B7580, 1.5f),
  SHADE(0xD5DAE0, 0);

  static final int TEXT_COLOUR = 0x333A42;
  static final int FONT_SIZE = 19;

  final int colour;
  final float width;

  Pen(int colour, float width) {
    this.colour = colour;
    this.width = width;
  }

  String style() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Pen of(String style) {
    return valueOf(style.toUpperCase(Locale.ROOT));
  }
}
