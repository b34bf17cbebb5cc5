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
      String option,
      String measure,
      String unit,
      boolean upper,
      ToDoubleFunction<Measures> reading) {}

  private record Limit(Kind kind, double level) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("--max-peak", "peak", "dBFS", true, Measures::peakDbfs),
          new Kind("--max-true-peak", "true peak", "dBTP", true, Measures::truePeakDbtp),
          new Kind("--min-loudness", "loudness", "LUFS", false, Measures::loudnessLufs),
          new Kind("--max-loudness", "loudness", "LUFS", true, Measures::loudnessLufs));

  private final List<Limit> limits = new ArrayList<>();

  Limits(Arguments arguments) {
    for (Kind kind : KINDS) {
      String text = arguments.one(kind.option);
      if (text != null) {
        Unit unit = kind.unit.equals("LUFS") ? Unit.LOUDNESS : Unit.DECIBELS;
        limits.add(new Limit(kind, Domain.range(unit, -200, 60).parse(kind.option, text).number()));
      }
    }
    int last = limits.size() - 1;
    if (last > 0
        && !limits.get(last - 1).kind.upper
        && limits.get(last - 1).level > limits.get(last).level) {
      throw new SettingException("--min-loudness is above --max-loudness; swap them");
    }
  }

  static void declare(Syntax syntax) {
    for (Kind kind : KINDS) {
      syntax.value(
          kind.option,
          kind.unit.equals("LUFS") ? "LUFS" : "DB",
          "exit 3 if a file's "
              + kind.measure
              + (kind.upper ? " is above this" : " is below this"));
    }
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
                + kind.option
                + " "
                + Spelling.plain(limit.level));
      }
    }
    return exceeded;
  }
}
