package clipit.render.settings;

import clipit.dsp.Levels;
import clipit.key.Domain;
import clipit.key.Spelling;
import clipit.key.Unit;
import clipit.key.Value;
import clipit.level.PeakGoal;
import org.jspecify.annotations.Nullable;

/**
 * The level that the output must not pass.
 *
 * @param decibels unused unless the kind is a peak
 */
public record Ceiling(Kind kind, double decibels) {
  /** 0 dB for integer output, none for float. */
  public static final Ceiling AUTO = new Ceiling(Kind.AUTO, 0);

  private static final Domain LEVELS = Domain.range(Unit.DECIBELS, -60, 0).or("off").or("auto");
  private static final Domain FACTORS = Domain.range(Unit.FACTOR, 0.001, 1);

  /** What is held under the level. */
  public enum Kind {
    AUTO,
    OFF,
    SAMPLE_PEAK,
    TRUE_PEAK
  }

  /** The same level, without looking between the samples. */
  public Ceiling ofSamples() {
    return kind == Kind.TRUE_PEAK ? new Ceiling(Kind.SAMPLE_PEAK, decibels) : this;
  }

  /** Returns null unless a level was asked for. */
  @Nullable PeakGoal asGoal() {
    return kind == Kind.SAMPLE_PEAK || kind == Kind.TRUE_PEAK
        ? new PeakGoal(decibels, kind == Kind.TRUE_PEAK)
        : null;
  }

  /** Reads a level such as -0.3, 0.9x or -1dBTP, or off. */
  public static Ceiling parse(String name, String text) {
    String clean = Spelling.normalise(text);
    if (clean.endsWith("x")) {
      return new Ceiling(Kind.SAMPLE_PEAK, Levels.toDecibels(FACTORS.parse(name, text).number()));
    }
    Value value = LEVELS.parse(name, text);
    return switch (value.text()) {
      case "off" -> new Ceiling(Kind.OFF, 0);
      case "auto" -> AUTO;
      default ->
          new Ceiling(clean.endsWith("tp") ? Kind.TRUE_PEAK : Kind.SAMPLE_PEAK, value.number());
    };
  }

  @Override
  public String toString() {
    return switch (kind) {
      case AUTO -> "auto";
      case OFF -> "off";
      case SAMPLE_PEAK -> Spelling.plain(decibels) + " dBFS";
      case TRUE_PEAK -> Spelling.plain(decibels) + " dBTP";
    };
  }
}
