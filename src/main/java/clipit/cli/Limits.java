package clipit.cli;

import clipit.io.sample.AudioFormat;
import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.Unit;
import clipit.meter.Measures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The levels that {@code analyze} holds files to. They are compared as they are shown. */
final class Limits {
  private record Kind(
      Option<Double> option,
      String measure,
      Display display,
      Side side,
      ToDoubleFunction<Measures> reading) {}

  /** What breaks a limit. */
  private enum Side {
    ABOVE,
    BELOW,
    NOT
  }

  /** The reading and the limit are shown times the scale, with so many decimals. */
  private record Display(String unit, double scale, int decimals) {}

  private static final Display PERCENT = new Display("%", 100, 6);
  private static final Domain SHARES = Domain.range(Unit.SHARE, 0, 1);

  private static final Kind LEAST_LOUDNESS =
      level("--min-loudness", "loudness", "LUFS", false, Measures::loudnessLufs);
  private static final Kind MOST_LOUDNESS =
      level("--max-loudness", "loudness", "LUFS", true, Measures::loudnessLufs);
  private static final Kind LEAST_RMS =
      level("--min-rms", "RMS level", "dBFS", false, Measures::rmsDbfs);
  private static final Kind MOST_RMS =
      level("--max-rms", "RMS level", "dBFS", true, Measures::rmsDbfs);

  /** These hold for an album as a whole, so that its quiet tracks may be quiet. */
  private static final List<Kind> OF_ALBUM =
      List.of(LEAST_LOUDNESS, MOST_LOUDNESS, LEAST_RMS, MOST_RMS);

  private static final List<Kind> KINDS =
      List.of(
          level("--max-peak", "peak", "dBFS", true, Measures::peakDbfs),
          level("--max-true-peak", "true peak", "dBTP", true, Measures::truePeakDbtp),
          LEAST_LOUDNESS,
          MOST_LOUDNESS,
          LEAST_RMS,
          MOST_RMS,
          level("--max-noise-floor", "noise floor", "dBFS", true, Measures::noiseFloorDbfs),
          new Kind(
              Option.number(
                  "--max-silence",
                  "SECONDS",
                  "the longest silence in any channel",
                  Domain.range(Unit.NUMBER, 0, 1e6)),
              "the longest silence",
              new Display(" s", 1, 2),
              Side.ABOVE,
              Limits::silence),
          new Kind(
              Option.of(
                  "-r --rate",
                  "HZ",
                  "the sample rate, such as 48k",
                  (name, text) -> (double) AudioFormat.parseRate(name, text)),
              "the sample rate",
              new Display(" Hz", 1, 0),
              Side.NOT,
              Measures::sampleRate),
          new Kind(
              Option.of("--channels", "COUNT", "the number of channels", Limits::parseChannels),
              "the number of channels",
              new Display("", 1, 0),
              Side.NOT,
              Measures::channels),
          new Kind(
              Option.number(
                  "--max-clipped",
                  "SHARE",
                  "the most samples in flattened peaks, such as 0.01%",
                  SHARES),
              "the share of flat tops",
              PERCENT,
              Side.ABOVE,
              Measures::flatTopShare),
          new Kind(
              Option.of(
                  "--max-dc",
                  "SHARE",
                  "the largest DC offset, such as 0.1% or -60dB",
                  Limits::parseOffset),
              "DC offset",
              PERCENT,
              Side.ABOVE,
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
        upper ? Side.ABOVE : Side.BELOW,
        reading);
  }

  /** An empty file, or a channel that never sounds, breaks any limit. */
  private static double silence(Measures measures) {
    return measures.longestSilenceSeconds() >= measures.seconds()
        ? Double.POSITIVE_INFINITY
        : measures.longestSilenceSeconds();
  }

  private static Double parseChannels(String name, String text) {
    int named = List.of("mono", "stereo").indexOf(Spelling.normalise(text));
    return named >= 0
        ? named + 1
        : Domain.range(Unit.COUNT, 1, AudioFormat.MAX_CHANNELS).parse(name, text).number();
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
    refuseSwapped(LEAST_LOUDNESS, MOST_LOUDNESS);
    refuseSwapped(LEAST_RMS, MOST_RMS);
  }

  private void refuseSwapped(Kind least, Kind most) {
    if (limits.getOrDefault(least, Double.NaN) > limits.getOrDefault(most, Double.NaN)) {
      throw new SettingException(
          least.option.name() + " is above " + most.option.name() + "; swap them, or set both");
    }
  }

  static Syntax.Group group() {
    List<Option<?>> options = new ArrayList<>(List.of(DeliveryTarget.OPTION));
    for (Kind kind : KINDS) {
      options.add(kind.option);
    }
    options.add(InputOptions.STRICT);
    return new Syntax.Group("Limits for each file", options);
  }

  /** A line for each limit that the measures break. Silence is below any least loudness. */
  List<String> exceededBy(Measures file, Measures album) {
    List<String> exceeded = new ArrayList<>();
    limits.forEach(
        (kind, level) -> {
          boolean ofAlbum = OF_ALBUM.contains(kind) && !album.equals(file);
          Display display = kind.display;
          double steps = Math.pow(10, display.decimals);
          double reading =
              Math.rint(steps * display.scale * kind.reading.applyAsDouble(ofAlbum ? album : file))
                  / steps;
          double limit = Math.rint(1e9 * display.scale * level) / 1e9;
          if ((reading > limit && kind.side != Side.BELOW)
              || (reading < limit && kind.side != Side.ABOVE)) {
            exceeded.add((ofAlbum ? "its album's " : "") + breach(kind, reading, limit));
          }
        });
    return exceeded;
  }

  private static String breach(Kind kind, double reading, double limit) {
    boolean share = kind.display.equals(PERCENT);
    String flag = kind.option.name() + " " + Spelling.plain(limit) + (share ? "%" : "");
    if (reading == Double.POSITIVE_INFINITY) {
      return "it is empty, or a channel is silent throughout, which breaks " + flag;
    }
    return kind.measure
        + " "
        + (share ? Spelling.plain(reading) : Spelling.fixed(reading, kind.display.decimals))
        + kind.display.unit
        + " is "
        + kind.side.name().toLowerCase(Locale.ROOT)
        + " "
        + flag;
  }
}
