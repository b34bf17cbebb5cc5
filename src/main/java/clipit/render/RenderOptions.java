package clipit.render;

import clipit.chain.PreparedChain;
import clipit.edge.Edges;
import clipit.io.sample.Encoding;
import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.level.LevelGoals;
import clipit.level.PeakGoal;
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
 * @param album whether all files of a batch get the same gains
 * @param delta whether what the chain and the ceiling take away is written instead
 */
public record RenderOptions(
    PreparedChain chain,
    @Nullable Encoding encoding,
    Dither dither,
    Ceiling ceiling,
    LevelGoals levels,
    boolean album,
    Edges edges,
    boolean delta,
    Detail detail) {

  /** How much is measured on the way. */
  public enum Detail {
    NONE,
    /** Only what the chain took. */
    SUMMARY,
    MEASURES,
    PICTURES
  }

  /** Refuses settings that contradict each other. Their names are written after the prefix. */
  public RenderOptions checked(String prefix) {
    PeakGoal peak = levels.normalize();
    String fault = null;
    if (levels.push() && levels.loudness() == null) {
      fault = "@push needs a loudness to push to; add @loudness";
    } else if (levels.push() && levels.relative() != null) {
      fault = "@push and @relative contradict each other; keep one";
    } else if (peak != null && levels.loudness() != null) {
      fault = "@normalize and @loudness contradict each other; keep one";
    } else if (peak != null && ceiling.isBelow(peak.decibels())) {
      fault = "@normalize is above @ceiling; lower it, or leave the ceiling out";
    } else if (album && levels.isEmpty()) {
      fault = "@album has no gain to set; add @loudness, @normalize or @relative";
    }
    if (fault != null) {
      throw new SettingException(fault.replace("@", prefix));
    }
    return this;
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
