package clipit.meter;

import clipit.io.sample.AudioFormat;
import clipit.key.Domain;
import clipit.key.Spelling;
import clipit.key.Unit;
import java.util.List;

/** The unit of a measure: how it is written, and how a limit on it is read. */
@SuppressWarnings("ImmutableEnumChecker") // A domain never changes.
public enum Scale {
  DBFS("dBFS", "DB", 2, Domain.range(Unit.DECIBELS, -200, 60)),
  DBTP("dBTP", "DB", 2, Domain.range(Unit.DECIBELS, -200, 60)),
  DB("dB", "DB", 2, Domain.range(Unit.DECIBELS, -200, 60)),
  LUFS("LUFS", "LUFS", 2, Domain.range(Unit.LOUDNESS, -200, 60)),
  LU("LU", "LU", 1, Domain.range(Unit.LOUDNESS, 0, 200)),
  SECONDS("s", "TIME", 2, Domain.range(Unit.TIME, 0, 1e6)),
  FACTOR("", "R", 2, Domain.range(Unit.NUMBER, -1, 1)),
  SAMPLES("samples", "COUNT", 0, Domain.range(Unit.COUNT, 0, 1e18)),
  HERTZ("Hz", "HZ", 0, Domain.range(Unit.FREQUENCY, 0, 1e6)) {
    @Override
    double parse(String name, String text) {
      return AudioFormat.parseRate(name, text);
    }
  },
  CHANNELS("", "COUNT", 0, Domain.range(Unit.COUNT, 1, AudioFormat.MAX_CHANNELS)) {
    @Override
    double parse(String name, String text) {
      int named = List.of("mono", "stereo").indexOf(Spelling.normalise(text));
      return named >= 0 ? named + 1 : super.parse(name, text);
    }
  },
  SHARE("%", "SHARE", 6, Domain.range(Unit.SHARE, 0, 1)),
  /** A share of full scale, which may be given in decibels. */
  OFFSET("%", "SHARE", 6, Domain.range(Unit.SHARE, 0, 1)) {
    @Override
    double parse(String name, String text) {
      return Spelling.normalise(text).startsWith("-")
          ? Domain.range(Unit.LEVEL, -200, 0).parse(name, text).number()
          : super.parse(name, text);
    }
  };

  private final String unit;
  final String label;

  /** A reading is compared with its limit as it is shown, with so many decimals. */
  final int decimals;

  private final Domain bounds;

  Scale(String unit, String label, int decimals, Domain bounds) {
    this.unit = unit;
    this.label = label;
    this.decimals = decimals;
    this.bounds = bounds;
  }

  double parse(String name, String text) {
    return bounds.parse(name, text).number();
  }

  public String unit() {
    return unit;
  }

  boolean isShare() {
    return unit.equals("%");
  }

  /** Returns a value as a person is shown it, which for a share is in percent. */
  public double shown(double value) {
    return isShare() ? 100 * value : value;
  }

  /** Returns how many decimals a program is given. */
  public int reportedDecimals() {
    return isShare() ? 8 : decimals == 0 ? 0 : 3;
  }
}
