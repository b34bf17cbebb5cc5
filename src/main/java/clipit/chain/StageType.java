package clipit.chain;

import static clipit.chain.StageKeys.ADAA;
import static clipit.chain.StageKeys.DRIVES;
import static clipit.chain.StageKeys.MIX;
import static clipit.chain.StageKeys.OUTPUTS;
import static clipit.chain.StageKeys.OVERSAMPLE;
import static clipit.chain.StageKeys.TYPES;
import static clipit.key.Domain.range;

import clipit.curve.Curves;
import clipit.key.Domain;
import clipit.key.Key;
import clipit.key.Range;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Every kind of stage, with its keys. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are made by List.of.
public enum StageType {
  CLIP("a clipper with any curve", StageKeys.shaper(StageKeys.TYPE, StageKeys.OUTPUT)),
  SATURATE(
      "a saturator: no automatic gain, DC blocked",
      StageKeys.shaper(StageKeys.MODE, StageKeys.OUTPUT.withFallback("0dB"))),
  PERCEPTUAL(
      "a clipper without a curve: the least audible way under the threshold",
      Key.of(
          "threshold",
          range(Unit.LEVEL, -60, 0).or("ceiling"),
          "ceiling",
          "where the true peak ends; without a ceiling, 0 dB"),
      Key.of("drive", range(Unit.LEVEL, -20, 24), "0dB", "gain before it")),
  MULTIBAND(
      "one curve for the bass, another for the rest",
      Key.of("crossover", range(Unit.FREQUENCY, 50, 2000), "200Hz", "where the bands meet"),
      Key.of("low-type", TYPES, "tanh", "the curve of the low band"),
      Key.of("high-type", TYPES, "cubic", "the curve of the high band"),
      Key.of("low-drive", DRIVES, "0dB", "gain into the low curve"),
      Key.of("high-drive", DRIVES, "0dB", "gain into the high curve"),
      Key.of("output", OUTPUTS, "0dB", "gain after the curves"),
      MIX,
      StageKeys.DC,
      OVERSAMPLE,
      StageKeys.ACCURACY,
      ADAA),
  OVERDRIVE(
      "a guitar pedal: asymmetric curve, tone control, 80 Hz high-pass",
      Key.of("drive", range(Unit.FACTOR, 1, 100), "5x", "gain into the curve"),
      Key.of("tone", range(Unit.SHARE, 0, 1), "0.5", "low-pass from 800 to 4800 Hz"),
      Key.of("output", OUTPUTS, "0.5x", "gain after the curve"),
      MIX,
      OVERSAMPLE,
      StageKeys.ACCURACY,
      ADAA),
  FILTER(
      "a tone control: low-pass, high-pass, bell or shelf",
      StageKeys.KIND,
      Key.of("frequency", range(Unit.FREQUENCY, 10, 20_000), "1kHz", "its corner or its centre"),
      Key.of("q", range(Unit.NUMBER, 0.1, 20), "0.707", "higher is narrower, or more resonant"),
      Key.of("level", range(Unit.LEVEL, -24, 24), "0dB", "the gain of a bell or a shelf")),
  CAPTURE(
      "a real amplifier, pedal or preamp, from a Neural Amp Modeler file",
      StageKeys.FILE,
      Key.of("drive", DRIVES, "0dB", "gain into it"),
      Key.of("output", OUTPUTS, "0dB", "gain after it"),
      MIX,
      Key.of(
          "oversample",
          Domain.words(List.of("1", "2", "4", "8"), Map.of("off", "1", "auto", "4")),
          "4",
          "factor; 1 aliases as the plug-in does")),
  IMPULSE(
      "a speaker cabinet or a room, from its impulse response",
      StageKeys.FILE,
      Key.of(
          "output",
          OUTPUTS.or("auto"),
          "auto",
          "gain after it; auto puts its highest point at 0 dB"),
      MIX),
  CRUSH(
      "fewer bits",
      Key.of("bits", range(Unit.NUMBER, 1, 24), "8", "bits besides the sign; fractions allowed"),
      MIX),
  HOLD(
      "a lower sample rate, unfiltered",
      Key.of("ratio", range(Unit.NUMBER, 1, 1e9), "1", "samples for which a value is held"),
      Key.instead(
          "rate",
          range(Unit.FREQUENCY, 0.001, 768_000),
          "values per second, in place of ratio",
          "ratio"),
      MIX),
  GAIN("a change of level", Key.of("level", range(Unit.LEVEL, -144, 144), "0dB", "the gain")),
  DC("the 10 Hz DC blocker alone"),
  NONE("no stage at all: for delivery settings alone");

  private final String description;
  private final List<Key> keys;

  StageType(String description, Key... keys) {
    this.description = description;
    this.keys = List.of(keys);
  }

  /** The name in a chain. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String description() {
    return description;
  }

  boolean coloursAtAnyLevel() {
    return List.of(CRUSH, HOLD, FILTER, CAPTURE, IMPULSE).contains(this);
  }

  /** The keys that do not depend on the curve. */
  public List<Key> keys() {
    return keys;
  }

  static List<String> labels() {
    return Stream.of(values()).map(StageType::label).toList();
  }

  /** All keys of a stage with the given values, which choose its curve and some defaults. */
  List<Key> keys(Map<String, String> given) {
    List<Key> all = new ArrayList<>(keys);
    if (this == CLIP || this == SATURATE) {
      refuseCurveOfOtherStage(given);
    }
    if (this == CLIP) {
      String type = word(StageKeys.TYPE, given);
      all.addAll(1, Curves.named(type).keys());
      if (type.equals("knee")) {
        changeFallback(all, "threshold", "-6dB");
      }
    }
    if (this == FILTER && word(StageKeys.KIND, given).endsWith("pass")) {
      all.removeIf(key -> key.name().equals("level"));
    }
    if (given.containsKey("oversample") && this != CAPTURE && word(OVERSAMPLE, given).equals("1")) {
      changeFallback(all, "adaa", "off");
    }
    return all;
  }

  /** The nearest name would be a poor hint for a curve that is only under the other key. */
  private void refuseCurveOfOtherStage(Map<String, String> given) {
    Key own = this == CLIP ? StageKeys.TYPE : StageKeys.MODE;
    Key other = this == CLIP ? StageKeys.MODE : StageKeys.TYPE;
    String name = Spelling.normalise(given.getOrDefault(own.name(), ""));
    if (other.domain().words().contains(name)) {
      throw SettingException.naming(
          "%s is a %s, not a %s; write {} %s, or %s=%s in a chain"
              .formatted(name, other.name(), own.name(), name, other.name(), name),
          other.name());
    }
  }

  static String word(Key key, Map<String, String> given) {
    String text = given.getOrDefault(key.name(), String.valueOf(key.fallback()));
    return key.domain()
        .parse(key.name(), Range.isOne(text) ? new Range(key, text).at(0) : text)
        .text();
  }

  private static void changeFallback(List<Key> keys, String name, String fallback) {
    keys.replaceAll(key -> key.name().equals(name) ? key.withFallback(fallback) : key);
  }

  /** Whether it takes the key with any curve. */
  public boolean has(String keyName) {
    return keys.stream().anyMatch(key -> key.name().equals(keyName));
  }
}
