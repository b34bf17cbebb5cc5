package clipit.edge;

import java.util.Locale;

/** What lies beyond the ends of a file. */
public enum Edges {
  /** Marked loops stay seamless, and a file that ends in silence still does. */
  AUTO,
  /** Pads with the file's other end. */
  LOOP,
  /** Pads with the files before and after it. */
  GAPLESS,
  SILENCE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
