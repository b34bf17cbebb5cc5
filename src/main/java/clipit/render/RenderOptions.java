package clipit.render;

import clipit.chain.PreparedChain;
import clipit.io.sample.Encoding;
import clipit.key.Domain;
import clipit.stage.Dither;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides what is made of an input.
 *
 * @param encoding null for the input's
 * @param loudness null to leave the level as the chain leaves it
 */
public record RenderOptions(
    PreparedChain chain,
    @Nullable Encoding encoding,
    Dither dither,
    Ceiling ceiling,
    @Nullable LoudnessGoal loudness,
    Detail detail) {

  /** How much is measured on the way. */
  public enum Detail {
    NONE,
    MEASURES,
    PICTURES
  }

  /** Reads an encoding such as 24 or 32f. */
  public static Encoding parseEncoding(String name, String text) {
    Map<String, Encoding> byLabel = new LinkedHashMap<>();
    for (Encoding encoding : Encoding.values()) {
      byLabel.put(encoding.label(), encoding);
    }
    Domain labels = Domain.words(List.copyOf(byLabel.keySet()), Map.of("float", "32f"));
    return Objects.requireNonNull(byLabel.get(labels.parse(name, text).text()));
  }

  /** Reads auto, tpdf, shaped or off. */
  public static Dither parseDither(String name, String text) {
    Domain words = Domain.words(List.of("auto", "tpdf", "shaped", "off"), Map.of("none", "off"));
    return Dither.valueOf(words.parse(name, text).text().toUpperCase(Locale.ROOT));
  }
}
