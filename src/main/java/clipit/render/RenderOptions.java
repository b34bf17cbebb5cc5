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
 * @param strict whether a warning fails its file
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
    boolean strict,
    Detail detail) {

  /** How much is measured on the way. */
  public enum Detail {
    NONE,
    /** Only what the chain took. */
    SUMMARY,
    MEASURES,
    PICTURES
  }

  public RenderOptions with(PreparedChain other) {
    return new RenderOptions(
        other, encoding, dither, ceiling, levels, album, edges, delta, strict, detail);
  }

  /** Each setting besides the chain that is not at its default, with its value as it is written. */
  public Map<String, String> delivery() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("relative", Objects.toString(levels.relative(), ""));
    settings.put("loudness", Objects.toString(levels.loudness(), ""));
    settings.put("push", levels.push() ? "on" : "");
    settings.put("normalize", Objects.toString(levels.normalize(), ""));
    settings.put("album", album ? "on" : "");
    settings.put("ceiling", ceiling.kind() == Ceiling.Kind.AUTO ? "" : ceiling.toString());
    settings.put("edges", edges == Edges.AUTO ? "" : edges.name().toLowerCase(Locale.ROOT));
    settings.put("bits", encoding == null ? "" : encoding.label());
    settings.put("dither", dither == Dither.AUTO ? "" : dither.word());
    settings.put("delta", delta ? "on" : "");
    settings.put("strict", strict ? "on" : "");
    settings.values().removeIf(String::isEmpty);
    return settings;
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
