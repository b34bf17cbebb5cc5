package clipit.testing;

import clipit.chain.StageType;
import clipit.curve.Curves;
import clipit.key.Domain;
import clipit.key.Key;
import clipit.key.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Valid chain text, made from the declarations of the keys. */
public final class ChainTexts {
  private ChainTexts() {}

  public static String chain(Random random) {
    List<String> stages = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      List<StageType> types =
          Stream.of(StageType.values()).filter(one -> !one.has("file")).toList();
      StageType type = types.get(random.nextInt(types.size()));
      Map<String, String> values = values(type.keys(), random);
      if (values.containsKey("type")) {
        values.putAll(values(Curves.named(values.get("type")).keys(), random));
      }
      stages.add(type.label() + pairs(values));
    }
    return String.join(";", stages);
  }

  /** Random values for about two thirds of the keys. */
  public static Map<String, String> values(List<Key> keys, Random random) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Key key : keys) {
      Domain domain = key.domain();
      if (random.nextInt(3) == 0 || key.replaces().stream().anyMatch(values::containsKey)) {
        continue;
      }
      boolean word = domain.unit() == null || (!domain.words().isEmpty() && random.nextBoolean());
      double share = Math.pow(random.nextDouble(), domain.max() > 200 ? 8 : 1);
      values.put(
          key.name(),
          word
              ? domain.words().get(random.nextInt(domain.words().size()))
              : spell(domain, domain.min() + share * (domain.max() - domain.min())));
    }
    if (keys.equals(StageType.FILTER.keys())
        && values.getOrDefault("kind", "lowpass").endsWith("pass")) {
      values.remove("level");
    }
    if (values.containsKey("side-drive")) {
      values.put("stereo", "mid-side");
    }
    return values;
  }

  /** Each numeric key at its lowest or highest, as the bits of the number say. */
  public static Map<String, String> ends(List<Key> keys, int bits) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Key key : keys) {
      if (key.domain().unit() != null && key.fallback() != null) {
        boolean highest = (bits >> values.size() & 1) == 1;
        values.put(
            key.name(), spell(key.domain(), highest ? key.domain().max() : key.domain().min()));
      }
    }
    return values;
  }

  private static String spell(Domain domain, double number) {
    return domain.unit() == Unit.COUNT
        ? String.valueOf((long) number)
        : number + (domain.unit() == Unit.FACTOR ? "x" : "");
  }

  public static String pairs(Map<String, String> values) {
    return values.entrySet().stream().map(pair -> "," + pair).collect(Collectors.joining());
  }
}
