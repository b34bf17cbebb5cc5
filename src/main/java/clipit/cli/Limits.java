package clipit.cli;

import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.Unit;
import clipit.meter.Measures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The levels that {@code analyze} holds files to. They are compared as shown, to 0.01 dB. */
final class Limits {
  private record Kind(
      Option<Double> option,
      String measure,
      String unit,
      boolean upper,
      ToDoubleFunction<Measures> reading) {}

  private record Limit(Kind kind, double level) {}

  private static final List<Kind> KINDS =
      List.of(
          level("--max-peak", "peak", "dBFS", true, Measures::peakDbfs),
          level("--max-true-peak", "true peak", "dBTP", true, Measures::truePeakDbtp),
          level("--min-loudness", "loudness", "LUFS", false, Measures::loudnessLufs),
          level("--max-loudness", "loudness", "LUFS", true, Measures::loudnessLufs));

  private final List<Limit> limits = new ArrayList<>();

  private static Kind level(
      String name, String measure, String unit, boolean upper, ToDoubleFunction<Measures> reading) {
    boolean loudness = unit.equals("LUFS");
    String help = (upper ? "the highest " : "the lowest ") + measure + ", in " + unit;
    Domain domain = Domain.range(loudness ? Unit.LOUDNESS : Unit.DECIBELS, -200, 60);
    return new Kind(
        Option.number(name, loudness ? "LUFS" : "DB", help, domain), measure, unit, upper, reading);
  }

  Limits(Arguments arguments) {
    for (Kind kind : KINDS) {
      Double level = arguments.get(kind.option);
      if (level != null) {
        limits.add(new Limit(kind, level));
      }
    }
    int last = limits.size() - 1;
    if (last > 0
        && !limits.get(last - 1).kind.upper
        && limits.get(last - 1).level > limits.get(last).level) {
      throw new SettingException("--min-loudness is above --max-loudness; swap them");
    }
  }

  static Syntax.Group group() {
    List<Option<?>> options = new ArrayList<>();
    for (Kind kind : KINDS) {
      options.add(kind.option);
    }
    return new Syntax.Group("Limits for each file", options);
  }

  /** A line for each limit that the measures break. Silence is below any least loudness. */
  List<String> exceededBy(Measures measures) {
    List<String> exceeded = new ArrayList<>();
    for (Limit limit : limits) {
      Kind kind = limit.kind;
      double reading = Math.rint(100 * kind.reading.applyAsDouble(measures)) / 100;
      if (kind.upper ? reading > limit.level : reading < limit.level) {
        exceeded.add(
            kind.measure
                + " "
                + Spelling.fixed(reading, 2)
                + " "
                + kind.unit
                + (kind.upper ? " is above " : " is below ")
                + kind.option.name()
                + " "
                + Spelling.plain(limit.level));
      }
    }
    return exceeded;
  }
}
