package clipit.chain;

import static clipit.key.Domain.range;

import clipit.curve.Curves;
import clipit.key.Domain;
import clipit.key.Key;
import clipit.key.Unit;
import clipit.stage.Biquad;
import java.util.List;
import java.util.Map;

/** The keys that more than one stage takes, and those of clip and saturate. */
final class StageKeys {
  static final Domain DRIVES = range(Unit.LEVEL, -20, 60);
  static final Domain OUTPUTS = range(Unit.LEVEL, -60, 24);
  static final Domain TYPES = Curves.namesOf(Curves.TYPES);

  static final Key TYPE = Key.of("type", TYPES, "tanh", "the curve of a clip stage");
  static final Key MODE =
      Key.of("mode", Curves.namesOf(Curves.MODES), "tape", "the curve of a saturate stage");
  static final Key DRIVE = Key.of("drive", DRIVES, "0dB", "gain into the curve");
  static final Key THRESHOLD =
      Key.of(
          "threshold", range(Unit.LEVEL, -60, 0), "0dB", "where the curve limits; -6dB for knee");
  static final Key OUTPUT =
      Key.of(
          "output",
          OUTPUTS.or("auto"),
          "auto",
          "gain after the curve; auto takes back part of the drive");
  static final Key MIX =
      Key.of("mix", range(Unit.SHARE, 0, 1), "1", "share of processed sound; 0 bypasses");
  static final Key BIAS =
      Key.of("bias", range(Unit.NUMBER, -1, 1), "0", "offset into the curve: even harmonics");
  static final Key DC = Key.of("dc", Domain.onOrOff().or("auto"), "auto", "10 Hz DC blocker");
  static final Key OVERSAMPLE =
      Key.of(
          "oversample",
          Domain.words(
              List.of("auto", "1", "2", "4", "8", "16", "32", "64"),
              Map.of(
                  "off", "1", "1x", "1", "2x", "2", "4x", "4", "8x", "8", "16x", "16", "32x", "32",
                  "64x", "64")),
          "auto",
          "factor; auto follows the accuracy");
  static final Key ACCURACY =
      Key.of(
          "accuracy",
          range(Unit.DECIBELS, -110, -40),
          "-100dB",
          "largest error against the ideal, at oversample=auto");
  static final Key ADAA =
      Key.of("adaa", Domain.onOrOff(), "on", "antiderivative anti-aliasing; off at oversample=1");
  static final Key LUT =
      Key.of(
          "lut",
          range(Unit.COUNT, 16, 65536).or("off"),
          "off",
          "read the curve from a table of so many points");
  private static final Domain PAIRS =
      Domain.words(List.of("separate", "mid-side"), Map.of("ms", "mid-side"));
  private static final Key STEREO =
      Key.of("stereo", PAIRS, "separate", "work on left and right, or on their sum and difference");
  private static final Key SIDE_DRIVE =
      Key.of(
          "side-drive",
          range(Unit.LEVEL, -20, 20),
          "0dB",
          "with mid-side: gain into the stage for the side, taken back after it");
  private static final Key EMPHASIS =
      Key.of(
          "emphasis",
          range(Unit.DECIBELS, -18, 18),
          "0dB",
          "a tilt, undone after the stage; above 0, treble clips first");
  private static final Key PIVOT =
      Key.of("pivot", range(Unit.FREQUENCY, 50, 8000), "1kHz", "where that tilt turns");

  static final Key KIND =
      Key.of(
          "kind",
          Domain.words(
              Biquad.KINDS, Map.of("low-pass", "lowpass", "high-pass", "highpass", "peak", "bell")),
          "lowpass",
          "its shape");

  static final Key FILE =
      Key.instead("file", range(Unit.FILE, 0, 0), "in double quotes if it holds any of , ; = # |");

  private StageKeys() {}

  static Key[] shaper(Key curve, Key output) {
    return new Key[] {
      curve,
      DRIVE,
      THRESHOLD,
      output,
      MIX,
      BIAS,
      DC,
      OVERSAMPLE,
      ACCURACY,
      ADAA,
      LUT,
      STEREO,
      SIDE_DRIVE,
      EMPHASIS,
      PIVOT
    };
  }
}
