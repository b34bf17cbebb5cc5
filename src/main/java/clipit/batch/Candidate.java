package clipit.batch;

import clipit.chain.ChainTemplate;
import clipit.render.settings.Delivery;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * One combination of the alternatives that were listed.
 *
 * @param picked the alternative that it has of each, by the number of the stage and the key; those
 *     of the preset and the loudness are under {@link #OPTIONS}
 */
public record Candidate(
    ChainTemplate chain, Delivery delivery, Map<String, Map<String, String>> picked) {
  public static final String OPTIONS = "options";

  /** Returns this with another chain, for which more has been picked. */
  public Candidate with(ChainTemplate other, Map<String, Map<String, String>> more) {
    Map<String, Map<String, String>> all = new LinkedHashMap<>();
    for (Map<String, Map<String, String>> stages : List.of(picked, more)) {
      stages.forEach(
          (stage, values) ->
              all.computeIfAbsent(stage, none -> new LinkedHashMap<>()).putAll(values));
    }
    return new Candidate(other, delivery, all);
  }

  /**
   * Returns what sets it apart from the others, such as "master, -9 LUFS"; empty if it is alone.
   */
  public String label() {
    StringJoiner label = new StringJoiner(", ");
    picked.forEach(
        (stage, values) ->
            values.forEach(
                (key, value) -> label.add(stage.equals(OPTIONS) ? value : key + "=" + value)));
    return label.toString();
  }
}
