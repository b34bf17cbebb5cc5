package clipit.render.settings;

import clipit.chain.ChainSpec;
import clipit.edge.Edges;
import clipit.io.file.Spool;
import clipit.io.lossy.Bitrate;
import clipit.io.meta.Id3Version;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.ChannelLayout;
import clipit.io.sample.Encoding;
import clipit.key.Domain;
import clipit.key.Setting;
import clipit.key.Setting.Parser;
import clipit.key.Spelling;
import clipit.key.Unit;
import clipit.key.Value;
import clipit.level.DistortionGoal;
import clipit.level.LevelGoals;
import clipit.level.LoudnessGoal;
import clipit.level.PeakGoal;
import clipit.level.Reference;
import clipit.meter.LoudnessScale;
import clipit.meter.Meters;
import clipit.stage.Dither;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The settings besides the chain that decide what is made of an input. Immutable. */
public final class Delivery {
  private static final List<Setting<?>> DECLARED = new ArrayList<>();
  private static final List<String> RAW = new ArrayList<>();

  public static final Setting<DeliveryTarget> TARGET =
      choice("target", "TARGET", "streaming, podcast, broadcast or acx", DeliveryTarget.values());
  public static final Setting<Reference> RELATIVE =
      declare(
          "relative",
          "REF",
          "drive by each file's own level: peak, 99% or -18LUFS",
          Reference::parse);
  public static final Setting<DistortionGoal> DISTORTION =
      declare(
          "distortion",
          "SHARE",
          "drive any chain until it adds this much, such as 3%",
          DistortionGoal::parse);
  public static final Setting<Value> WET =
      declare(
          "wet",
          "SHARE",
          "blend the whole chain with its input, as in 30%",
          Domain.range(Unit.SHARE, 0, 1));
  public static final Setting<LoudnessGoal> LOUDNESS =
      declare(
          "loudness",
          "LUFS",
          "-14, -20dBRMS, -18LUFS-M, match, or max: as loud as is unlikely to be heard as"
              + " distortion",
          LoudnessGoal::parse);
  public static final Setting<Boolean> PUSH =
      toggle("push", "reach that loudness by driving the chain harder");
  public static final Setting<PeakGoal> NORMALIZE =
      declare("normalize", "LEVEL", "put the peak there, such as -1 or -1dBTP", PeakGoal::parse);
  public static final Setting<Boolean> ALBUM =
      toggle("album", "measure all inputs as one, and give them one gain");
  public static final Setting<Boolean> ALBUM_PER_FOLDER =
      toggle("album-per-folder", "each folder's files are an album");
  public static final Setting<Boolean> STEMS =
      toggle("stems", "the inputs play together: measure their sum");
  public static final Setting<String> MAX_GAIN =
      declare(
          "max-gain",
          "DB",
          "the most that a file is raised; 0 only turns down",
          (name, text) ->
              Spelling.plain(Domain.range(Unit.DECIBELS, 0, 200).parse(name, text).number()));
  public static final Setting<Value> MAX_REDUCTION =
      declare(
          "max-reduction",
          "DB",
          "stay quieter rather than take more from a peak",
          Domain.range(Unit.DECIBELS, 0, 60));
  public static final Setting<Boolean> DUAL_MONO =
      toggle("dual-mono", "measure mono as it plays on two speakers");
  public static final Setting<Ceiling> CEILING =
      declare(
          Setting.of(
                  "ceiling",
                  "LEVEL",
                  "peak limit: -0.3, -1dBTP or off [0; float: off]",
                  Ceiling::parse)
              .withFallback(Ceiling.AUTO));
  public static final Setting<Edges> EDGES =
      declare(
          Setting.choice(
                  "edges",
                  "WHAT",
                  "a file's ends: auto, loop, gapless or silence [auto]",
                  Edges.values(),
                  Map.of())
              .withFallback(Edges.AUTO));
  public static final Setting<Value> TRACK =
      declare("track", "N", "which audio track of a video [1]", Domain.range(Unit.COUNT, 1, 99));
  public static final Setting<ChannelLayout> LAYOUT =
      choice(
          "layout",
          "LAYOUT",
          "what the channels are, where a file does not say: mono, stereo, quad, 5.1, 7.1,"
              + " ambisonic or tracks",
          ChannelLayout.values());
  public static final Setting<Integer> RATE =
      declare(
          "rate", "HZ", "resample before the chain, as in 44100 or 48k", AudioFormat::parseRate);
  public static final Setting<Channels> CHANNELS =
      choice(
          "channels",
          "WHICH",
          "mix to 1 or 2 channels, or keep left or right",
          Channels.values(),
          Map.of("mono", "1", "stereo", "2"));
  public static final Setting<Value> DECLIP =
      declareRaw(
          "declip",
          "LEVEL",
          "restore clipped peaks: auto, or such as -1dB",
          Domain.range(Unit.DECIBELS, -60, 24).or("auto"));
  public static final Setting<Value> HIGHPASS =
      declareRaw(
          "highpass", "HZ", "take out rumble below this", Domain.range(Unit.FREQUENCY, 5, 1000));
  public static final Setting<Value> TRIM =
      declareRaw(
          "trim",
          "LEVEL",
          "cut the quiet at both ends: auto, or such as -50dB",
          Domain.range(Unit.DECIBELS, -120, 0).or("auto"));
  public static final Setting<Value> HEAD = time("head", 30, "the quiet before the sound [5ms]");
  public static final Setting<Value> TAIL = time("tail", 30, "the quiet after the sound [20ms]");
  public static final Setting<Boolean> LEVEL_SPEECH =
      raw(toggle("level-speech", "bring all voices to one loudness"));
  public static final Setting<Value> FADE_IN = time("fade-in", 3600, "fade in, as in 5ms or 2s");
  public static final Setting<Value> FADE_OUT = time("fade-out", 3600, "fade out likewise");
  public static final Setting<Bitrate> BITRATE =
      declare(
          "bitrate",
          "KBPS",
          "of a lossy output, such as 192k, or same as the input [stereo: mp3 and m4a 256k, ogg"
              + " 192k, opus 160k]",
          Bitrate::parse);

  public static final Setting<Id3Version> ID3 =
      choice(
          "id3",
          "VERSION",
          "of an MP3's tag: 2.3 or 2.4 [the input's, or else 2.3]",
          Id3Version.values(),
          Map.of("3", "2.3", "4", "2.4"));

  public static final Setting<Encoding> BITS =
      choice(
          "bits",
          "DEPTH",
          "8, 16, 24, 32, 32f or 64f [the input's]",
          Encoding.values(),
          Map.of("float", "32f"));
  public static final Setting<Dither> DITHER =
      declare(
          Setting.choice(
                  "dither",
                  "KIND",
                  "auto, tpdf, shaped or off [auto: tpdf up to 16 bits]",
                  Dither.values(),
                  Map.of("none", "off"))
              .withFallback(Dither.AUTO));
  public static final Setting<Boolean> DELTA =
      toggle("delta", "write what the chain and the ceiling take away");
  public static final Setting<Boolean> STRICT = toggle("strict", "a warning fails its file");

  /** Every setting, in the order of the help and of reports. */
  public static final List<Setting<?>> SETTINGS = List.copyOf(DECLARED);

  public static final Delivery DEFAULTS = new Delivery(Map.of(), Map.of());

  private final Map<String, Object> values;

  /** These follow from other settings, and give way to what was given. */
  private final Map<String, Object> implied;

  private Delivery(Map<String, Object> values, Map<String, Object> implied) {
    this.values = values;
    this.implied = implied;
  }

  private static <T> Setting<T> declare(Setting<T> setting) {
    DECLARED.add(setting);
    return setting;
  }

  private static <T> Setting<T> declare(String name, String label, String help, Parser<T> parser) {
    return declare(Setting.of(name, label, help, parser));
  }

  private static <T> Setting<T> choice(String name, String label, String help, T[] values) {
    return choice(name, label, help, values, Map.of());
  }

  private static <T> Setting<T> choice(
      String name, String label, String help, T[] values, Map<String, String> aliases) {
    return declare(Setting.choice(name, label, help, values, aliases));
  }

  private static Setting<Boolean> toggle(String name, String help) {
    return declare(Setting.toggle(name, help));
  }

  /** These settings prepare a raw recording, and stand without a chain. */
  private static <T> Setting<T> declareRaw(
      String name, String label, String help, Parser<T> parser) {
    return raw(declare(name, label, help, parser));
  }

  private static <T> Setting<T> raw(Setting<T> setting) {
    RAW.add(setting.name());
    return setting;
  }

  public static boolean isRaw(Setting<?> setting) {
    return RAW.contains(setting.name());
  }

  private static Setting<Value> time(String name, double most, String help) {
    return declareRaw(name, "TIME", help, Domain.range(Unit.TIME, 0, most));
  }

  public <T> Delivery with(Setting<T> setting, T value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.put(setting.name(), value);
    return new Delivery(changed, implied);
  }

  /**
   * Returns these with what a target and the greatest loudness imply. A target pushes into a chain
   * that is made for that. It refuses settings that contradict each other.
   */
  public Delivery forChain(ChainSpec chain) {
    Delivery complete = new Delivery(values, ImpliedSettings.of(this, chain));
    DeliveryRules.check(complete);
    DeliveryRules.checkChain(complete, chain);
    return complete;
  }

  /**
   * Whether its target is that of an audiobook, whose chapters must be alike and have room tone.
   */
  public boolean isBook() {
    DeliveryTarget target = find(TARGET);
    return target != null && target.isBook() && !has(DELTA);
  }

  /** Returns null for a setting that was not given. */
  public @Nullable Double number(Setting<Value> setting) {
    Value value = find(setting);
    return value == null ? null : value.number();
  }

  /** Whether the loudness is to be the most that stays unheard. */
  public boolean isLoudest() {
    return levels().is(LoudnessGoal.Kind.MAX);
  }

  /** Whether the setting has its value from another. */
  public boolean isImplied(Setting<?> setting) {
    return implied.containsKey(setting.name()) && !values.containsKey(setting.name());
  }

  /** Returns the name of the format that the target asks for; empty if there is none. */
  public String targetsFormat() {
    DeliveryTarget target = find(TARGET);
    return target == null ? "" : Objects.requireNonNullElse(target.setting("format"), "");
  }

  /** Returns null for a setting that was not given and has no default. */
  @SuppressWarnings("unchecked") // Only with() stores a value, and that takes the setting's type.
  public <T> @Nullable T find(Setting<T> setting) {
    Object value = values.getOrDefault(setting.name(), implied.get(setting.name()));
    return value == null ? setting.fallback() : (T) value;
  }

  /** The setting must have a default. */
  public <T> T get(Setting<T> setting) {
    return Objects.requireNonNull(find(setting));
  }

  /** Whether the setting is at anything but its default. */
  public boolean has(Setting<?> setting) {
    return !String.valueOf(find(setting)).equals(String.valueOf(setting.fallback()));
  }

  public LevelGoals levels() {
    return new LevelGoals(
        find(RELATIVE),
        find(DISTORTION),
        find(LOUDNESS),
        get(PUSH),
        find(NORMALIZE),
        has(DUAL_MONO) ? LoudnessScale.DUAL_MONO : LoudnessScale.LUFS,
        has(MAX_GAIN) ? Double.parseDouble(get(MAX_GAIN)) : Double.POSITIVE_INFINITY,
        Objects.requireNonNullElse(number(MAX_REDUCTION), Double.POSITIVE_INFINITY),
        has(STEMS));
  }

  public double wet() {
    return Objects.requireNonNullElse(number(WET), 1.0);
  }

  /** Returns the rate that was asked for, or else the input's. */
  public int rateFor(AudioFormat input) {
    return Objects.requireNonNullElse(find(RATE), input.sampleRate());
  }

  /**
   * Returns the peak that no file may pass; null if there is none. That of stems is their sum's.
   */
  public @Nullable PeakGoal peakOfEachFile() {
    return has(STEMS) ? null : find(NORMALIZE);
  }

  /** Whether the ceiling is under the peak that is asked for. */
  public boolean capsPeak() {
    PeakGoal peak = find(NORMALIZE);
    PeakGoal ceiling = get(CEILING).asGoal();
    return peak != null && ceiling != null && ceiling.decibels() < peak.decibels();
  }

  public Meters meters(AudioFormat format, boolean whole, @Nullable Spool ticks) {
    return new Meters(format, levels().lufs(), isAlbum(), whole, ticks);
  }

  /** Whether files are measured together, as stems are too. */
  public boolean isAlbum() {
    return has(ALBUM) || has(ALBUM_PER_FOLDER) || has(STEMS);
  }

  /** Whether the output depends on which speaker each channel has. */
  public boolean weighsChannels() {
    Reference relative = find(RELATIVE);
    return has(LOUDNESS) || (relative != null && relative.kind() == Reference.Kind.LOUDNESS);
  }

  /** Whether one file's output depends on other files. */
  public boolean joinsFiles() {
    return isAlbum() || get(EDGES) == Edges.GAPLESS;
  }

  /** Returns each setting that is not at its default, with its value as it is written. */
  public Map<String, String> describe() {
    Map<String, String> described = new LinkedHashMap<>();
    for (Setting<?> setting : SETTINGS) {
      if (has(setting)) {
        described.put(
            setting.name(), setting.label().isEmpty() ? "on" : String.valueOf(find(setting)));
      }
    }
    return described;
  }

  Delivery withoutImplied(Setting<?> setting) {
    Map<String, Object> rest = new HashMap<>(implied);
    rest.remove(setting.name());
    return new Delivery(values, rest);
  }
}
