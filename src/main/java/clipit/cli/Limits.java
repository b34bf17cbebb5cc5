package clipit.cli;

import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.Unit;
import clipit.meter.Measures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The levels that {@code analyze} holds files to. They are compared as they are shown. */
final class Limits {
  /** The reading and the limit are shown times the scale, with so many decimals. */
  private record Kind(
      Option<Double> option,
      String measure,
      Display display,
      boolean upper,
      ToDoubleFunction<Measures> reading) {}

  private record Display(String unit, double scale, int decimals) {}

  private static final Display PERCENT = new Display("%", 100, 6);
  private static final Domain SHARES = Domain.range(Unit.SHARE, 0, 1);

  private static final Kind LEAST_LOUDNESS =
      level("--min-loudness", "loudness", "LUFS", false, Measures::loudnessLufs);
  private static final Kind MOST_LOUDNESS =
      level("--max-loudness", "loudness", "LUFS", true, Measures::loudnessLufs);
  private static final List<Kind> KINDS =
      List.of(
          level("--max-peak", "peak", "dBFS", true, Measures::peakDbfs),
          level("--max-true-peak", "true peak", "dBTP", true, Measures::truePeakDbtp),
          LEAST_LOUDNESS,
          MOST_LOUDNESS,
          new Kind(
              Option.number(
                  "--max-clipped",
                  "SHARE",
                  "the most samples in flattened peaks, such as 0.01%",
                  SHARES),
              "the share of flat tops",
              PERCENT,
              true,
              Measures::flatTopShare),
          new Kind(
              Option.of(
                  "--max-dc",
                  "SHARE",
                  "the largest DC offset, such as 0.1% or -60dB",
                  Limits::parseOffset),
              "DC offset",
              PERCENT,
              true,
              measures -> Math.abs(measures.dcOffset())));

  private final Map<Kind, Double> limits = new LinkedHashMap<>();

  private static Kind level(
      String name, String measure, String unit, boolean upper, ToDoubleFunction<Measures> reading) {
    boolean loudness = unit.equals("LUFS");
    String help = (upper ? "the highest " : "the lowest ") + measure + ", in " + unit;
    Domain domain = Domain.range(loudness ? Unit.LOUDNESS : Unit.DECIBELS, -200, 60);
    return new Kind(
        Option.number(name, loudness ? "LUFS" : "DB", help, domain),
        measure,
        new Display(" " + unit, 1, 2),
        upper,
        reading);
  }

  private static Double parseOffset(String name, String text) {
    boolean decibels = Spelling.normalise(text).startsWith("-");
    return (decibels ? Domain.range(Unit.LEVEL, -200, 0) : SHARES).parse(name, text).number();
  }

  Limits(Arguments arguments) {
    for (Kind kind : KINDS) {
      Double level = arguments.get(kind.option);
      if (level != null) {
        limits.put(kind, level);
      }
    }
    if (limits.getOrDefault(LEAST_LOUDNESS, Double.NaN)
        > limits.getOrDefault(MOST_LOUDNESS, Double.NaN)) {
      throw new SettingException("--min-loudness is above --max-loudness; swap them");
    }
  }

  static Syntax.Group group() {
    List<Option<?>> options = new ArrayList<>();
    for (Kind kind : KINDS) {
      options.add(kind.option);
    }
    options.add(InputOptions.STRICT);
    return new Syntax.Group("Limits for each file", options);
  }

  /** A line for each limit that the measures break. Silence is below any least loudness. */
  List<String> exceededBy(Measures measures) {
    List<String> exceeded = new ArrayList<>();
    limits.forEach(
        (kind, level) -> {
          Display display = kind.display;
          double steps = Math.pow(10, display.decimals);
          double reading =
              Math.rint(steps * display.scale * kind.reading.applyAsDouble(measures)) / steps;
          double limit = Math.rint(1e9 * display.scale * level) / 1e9;
          if (kind.upper ? reading > limit : reading < limit) {
            exceeded.add(
                kind.measure
                    + " "
                    + (display.equals(PERCENT)
                        ? Spelling.plain(reading)
                        : Spelling.fixed(reading, display.decimals))
                    + display.unit
                    + (kind.upper ? " is above " : " is below ")
                    + kind.option.name()
                    + " "
                    + Spelling.plain(limit)
                    + (display.equals(PERCENT) ? "%" : ""));
          }
        });
    return exceeded;
  }
}
