package clipit.batch;

import clipit.chain.ChainTemplate;
import clipit.key.Range;
import clipit.key.Setting;
import clipit.render.settings.Delivery;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One combination of the alternatives that were listed.
 *
 * @param picked the alternative that it has of each, by the number of the stage and the key; those
 *     of the preset and the loudness are under {@link #OPTIONS}
 * @param range that of a setting, whose low end the delivery has; null if there is none
 */
public record Candidate(
    ChainTemplate chain,
    Delivery delivery,
    Map<String, Map<String, String>> picked,
    @Nullable SettingRange<?> range) {
  public static final String OPTIONS = "options";

  /** The values between which a setting is drawn. */
  public record SettingRange<T>(Setting<T> setting, Range values) {}

  public Candidate with(Delivery other) {
    return new Candidate(chain, other, picked, range);
  }

  /** Returns this with one of the values of a setting, which is named if there were several. */
  public <T> Candidate with(Setting<T> setting, String text, boolean oneOfSeveral) {
    if (Range.isOne(text)) {
      Range values = new Range("--" + setting.name(), text, setting.parser());
      return new Candidate(chain, delivery, picked, new SettingRange<>(setting, values))
          .with(setting, values.at(0), false);
    }
    T value = setting.parser().parse("--" + setting.name(), text);
    Candidate set = with(delivery.with(setting, value));
    Map<String, String> named = Map.of(setting.name(), String.valueOf(value));
    return oneOfSeveral ? set.with(chain, Map.of(OPTIONS, named)) : set;
  }

  /** Returns this with a value drawn from its range, if it has one. */
  Candidate drawn(long seed, String name) {
    return range == null
        ? this
        : with(
            range.setting,
            ChainTemplate.drawFrom(range.values, range.setting.name(), seed, name),
            true);
  }

  public boolean isRandom() {
    return range != null || chain.isRandom();
  }

  /** Returns this with another chain, for which more has been picked. */
  public Candidate with(ChainTemplate other, Map<String, Map<String, String>> more) {
    Map<String, Map<String, String>> all = new LinkedHashMap<>();
    for (Map<String, Map<String, String>> stages : List.of(picked, more)) {
      stages.forEach(
          (stage, values) ->
              all.computeIfAbsent(stage, none -> new LinkedHashMap<>()).putAll(values));
    }
    return new Candidate(other, delivery, all, range);
  }

  /**
   * Returns what sets it apart from the others, such as "master, -9 LUFS"; empty if it is alone.
   */
  public String label() {
    StringJoiner label = new StringJoiner(", ");
    boolean inSeveral =
        picked.keySet().stream().filter(stage -> !stage.equals(OPTIONS)).count() > 1;
    for (Map.Entry<String, Map<String, String>> stage : picked.entrySet()) {
      boolean bare = stage.getKey().equals(OPTIONS);
      String place = inSeveral ? "stage " + stage.getKey() + " " : "";
      Map<String, String> values = stage.getValue();
      values.forEach(
          (key, text) -> label.add(bare || key.equals("file") ? text : place + key + "=" + text));
    }
    return label.toString();
  }
}
