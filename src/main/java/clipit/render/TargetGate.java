package clipit.render;

import clipit.meter.Limit;
import clipit.meter.Measures;
import clipit.notice.Warnings;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryTarget;
import clipit.render.settings.Promises;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Warns of whatever an analysis would fail in an output. A limit gives way where a setting has
 * overruled the target's.
 */
public final class TargetGate {
  private static final String BOUND = "the limit of";

  private interface Test {
    @Nullable String breach(Limit limit, double bound);
  }

  private TargetGate() {}

  /** The loudness of an album or of stems is not that of one file, so it is checked apart. */
  static void checkFile(
      Delivery delivery, Measures output, boolean partOfWhole, Warnings warnings) {
    Test test =
        (limit, bound) ->
            partOfWhole && limit.isOfAlbum() ? null : limit.breach(output, bound, BOUND);
    check(delivery, test, output, warnings);
  }

  /** The level is on the scale of the target's own goal. */
  public static void checkWhole(Delivery delivery, double level, Warnings warnings) {
    Test test = (limit, bound) -> limit.isOfAlbum() ? limit.breach(level, bound, BOUND) : null;
    check(delivery, test, null, warnings);
  }

  private static void check(
      Delivery delivery, Test test, @Nullable Measures file, Warnings warnings) {
    DeliveryTarget target = Promises.of(delivery).delivery().find(Delivery.TARGET);
    if (target == null) {
      return;
    }
    List<String> misses = new ArrayList<>();
    for (Map.Entry<Limit, Double> bound : target.limits().entrySet()) {
      Limit limit = bound.getKey();
      String breach = isOverruled(limit, delivery) ? null : test.breach(limit, bound.getValue());
      if (breach != null) {
        misses.add(breach + (file == null ? "" : target.wayOut(limit, file)));
      }
    }
    misses.addAll(file == null ? List.of() : target.refusals(file));
    misses.forEach(miss -> warnings.add("it misses the target " + target + ": " + miss));
  }

  private static boolean isOverruled(Limit limit, Delivery delivery) {
    return switch (limit.measure()) {
      case TRUE_PEAK -> !delivery.isImplied(Delivery.CEILING);
      case RATE -> !delivery.isImplied(Delivery.RATE);
      default -> limit.isOfAlbum() && !delivery.isImplied(Delivery.LOUDNESS);
    };
  }
}
