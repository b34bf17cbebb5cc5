package clipit.meter;

import clipit.key.Setting;
import clipit.key.Spelling;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bound that a measure can be held to. */
public record Limit(Measure measure, Side side) {
  public static final List<Limit> ALL = Stream.of(Measure.values()).flatMap(Limit::on).toList();

  /** Which readings keep a bound. */
  public enum Side {
    MIN("min-", "below"),
    MAX("max-", "above"),
    EXACT("", "not");

    private final String prefix;
    private final String breach;

    Side(String prefix, String breach) {
      this.prefix = prefix;
      this.breach = breach;
    }
  }

  private static Stream<Limit> on(Measure measure) {
    List<Side> sides = measure.limits == null ? List.of() : measure.limits.sides();
    return sides.stream().map(side -> new Limit(measure, side));
  }

  public static Limit named(String word) {
    return ALL.stream().filter(limit -> limit.word().equals(word)).findAny().orElseThrow();
  }

  private Measure.Limits declared() {
    return Objects.requireNonNull(measure.limits);
  }

  /** Returns its name as a setting, such as max-peak. */
  public String word() {
    return side.prefix + declared().flag();
  }

  public Setting<Double> setting() {
    Scale scale = measure.scale();
    String end = side == Side.MAX ? "upper limit of " : "lower limit of ";
    String help = end + declared().words() + ", in " + scale.unit();
    return Setting.of(
        word(), scale.label, Objects.requireNonNullElse(declared().help(), help), scale::parse);
  }

  /** Whether it holds for an album as a whole, so that its quiet tracks may be quiet. */
  public boolean isOfAlbum() {
    return measure == Measure.LOUDNESS || measure == Measure.RMS;
  }

  /**
   * Returns how the measures break a bound of that name; null if they do not. Silence is below any
   * level.
   */
  public @Nullable String breach(Measures measures, double bound, String boundName) {
    double value = measures.get(measure);
    Place place = measures.placeOf(measure);
    int channels = measures.channels();
    // An empty file, or a channel that never sounds, breaks any limit on silence.
    if (measure == Measure.SILENCE && value >= measures.seconds() && place != null) {
      String what =
          channels == 1 || measures.get(Measure.PEAK) < -70 ? "it" : place.channelName(channels);
      String fault = value == 0 ? "it is empty" : what + " is silent throughout";
      return fault + ", which breaks " + boundName + " " + Spelling.plain(bound);
    }
    String breach =
        breach(measure == Measure.DC_OFFSET ? Math.abs(value) : value, bound, boundName);
    return breach == null || place == null ? breach : breach + ", " + place.describe(channels);
  }

  /** Works as {@link #breach(Measures, double, String)} does, for a reading that is at hand. */
  public @Nullable String breach(double value, double bound, String boundName) {
    Scale scale = measure.scale();
    double steps = Math.pow(10, scale.decimals);
    double shown = Math.rint(steps * scale.shown(value)) / steps;
    double limit = Math.rint(1e9 * scale.shown(bound)) / 1e9;
    if (!(shown > limit && side != Side.MIN) && !(shown < limit && side != Side.MAX)) {
      return null;
    }
    String reading =
        scale.isShare()
            ? Spelling.plain(shown) + "%"
            : (Spelling.fixed(shown, scale.decimals) + " " + scale.unit()).strip();
    String stated = boundName + " " + Spelling.plain(limit) + (scale.isShare() ? "%" : "");
    return declared().words() + " " + reading + " is " + side.breach + " " + stated;
  }
}
