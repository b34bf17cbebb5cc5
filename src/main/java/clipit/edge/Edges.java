package clipit.edge;

import clipit.key.Domain;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What lies beyond the ends of a file. */
public enum Edges {
  /** Marked loops stay seamless, and a file that ends in silence still does. */
  AUTO,
  /** The file again. */
  LOOP,
  /** The files before and after it. */
  GAPLESS,
  SILENCE;

  public static final List<String> WORDS = List.of("auto", "loop", "gapless", "silence");

  public static Edges parse(String name, String text) {
    return valueOf(Domain.words(WORDS, Map.of()).parse(name, text).text().toUpperCase(Locale.ROOT));
  }
}
