package clipit.cli;

import clipit.batch.run.Outcome;
import clipit.key.SettingException;
import clipit.meter.Limit;
import clipit.meter.Measure;
import clipit.meter.Measures;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryTarget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The flags of the limits that {@code analyze} holds files to. */
final class LimitOptions {
  private final boolean stems;
  private final @Nullable DeliveryTarget target;
  private final Map<Limit, Double> bounds = new LinkedHashMap<>();

  LimitOptions(Arguments arguments) {
    stems = arguments.has(Option.of(Delivery.STEMS));
    target = arguments.get(Option.of(Delivery.TARGET));
    Map<Limit, Double> ofTarget = target == null ? Map.of() : target.limits();
    for (Limit limit : Limit.ALL) {
      Double given = arguments.get(Option.of(limit.setting()));
      Double bound = given != null ? given : ofTarget.get(limit);
      if (bound != null) {
        bounds.put(limit, bound);
        Limit least = new Limit(limit.measure(), Limit.Side.MIN);
        if (bounds.getOrDefault(least, bound) > bound) {
          throw SettingException.naming(
              "{} is above {}; swap them, or set both", least.word(), limit.word());
        }
      }
    }
  }

  static Syntax.Group group() {
    List<Option<?>> options = new ArrayList<>(List.of(Option.of(Delivery.TARGET)));
    Limit.ALL.forEach(limit -> options.add(Option.of(limit.setting())));
    options.add(InputOptions.STRICT);
    return new Syntax.Group("Limits for each file", options);
  }

  List<Measure> limited() {
    return bounds.keySet().stream().map(Limit::measure).toList();
  }

  /** Returns what gives a line for each limit that one of these files, or its album, breaks. */
  BiFunction<Measures, Measures, List<String>> among(List<Outcome<Measures>> files) {
    List<Integer> channels =
        files.stream().map(file -> file.result() == null ? 0 : file.result().channels()).toList();
    int misfit = target == null ? 0 : target.misfitAmong(channels);
    return (file, album) -> exceededBy(file, album, file.channels() == misfit);
  }

  private List<String> exceededBy(Measures file, Measures album, boolean misfit) {
    List<String> exceeded = new ArrayList<>(target == null ? List.of() : target.refusals(file));
    exceeded.addAll(misfit ? List.of(DeliveryTarget.MIXED) : List.of());
    bounds.forEach(
        (limit, bound) -> {
          boolean peak = limit.measure() == Measure.PEAK || limit.measure() == Measure.TRUE_PEAK;
          boolean ofAlbum = (limit.isOfAlbum() || (stems && peak)) && !album.equals(file);
          String breach = limit.breach(ofAlbum ? album : file, bound, "--" + limit.word());
          if (breach != null) {
            exceeded.add(
                (!ofAlbum ? "" : stems ? "the sum's " : "its album's ")
                    + breach
                    + (target == null ? "" : target.wayOut(limit, file)));
          }
        });
    return exceeded;
  }
}
