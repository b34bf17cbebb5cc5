package clipit.cli;

import clipit.batch.find.FoundInput;
import clipit.batch.plan.Naming;
import clipit.key.Setting;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryTarget;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The flags of the settings besides the chain. */
final class DeliveryOptions {
  private static final List<String> COMMON =
      List.of(
          "distortion",
          "wet",
          "target",
          "loudness",
          "push",
          "normalize",
          "album",
          "ceiling",
          "rate",
          "bits");

  /** These are left to {@link Candidates}. */
  static final List<Setting<?>> WITH_ALTERNATIVES =
      List.of(Delivery.RELATIVE, Delivery.DISTORTION, Delivery.LOUDNESS);

  private DeliveryOptions() {}

  /** The common options come first. The others, which few jobs need, are in groups further down. */
  private static Syntax.Group group(String title, Predicate<Setting<?>> belongs) {
    Stream<Setting<?>> settings = Delivery.SETTINGS.stream().filter(belongs);
    Stream<Option<?>> options =
        settings.map(one -> hasAlternatives(one) ? listing(one) : Option.of(one));
    return new Syntax.Group(title, options.toList());
  }

  /** Names are compared, since the first comparison of records delays the start. */
  private static boolean hasAlternatives(Setting<?> setting) {
    return WITH_ALTERNATIVES.stream().map(Setting::name).anyMatch(setting.name()::equals);
  }

  /** Returns the text of each value that is listed; none if the setting is not given. */
  static List<String> alternatives(Setting<?> setting, Arguments arguments) {
    return arguments.get(listing(setting), List.of());
  }

  private static Option<List<String>> listing(Setting<?> setting) {
    return Option.text("--" + setting.name(), setting.label(), setting.help()).withAlternatives();
  }

  static Syntax.Group common() {
    return group("Level and delivery", setting -> COMMON.contains(setting.name()));
  }

  static Syntax.Group raw() {
    return group("Raw recordings", Delivery::isRaw);
  }

  static Syntax.Group others() {
    return group(
        "More on level and delivery",
        setting -> !COMMON.contains(setting.name()) && !Delivery.isRaw(setting));
  }

  static Delivery read(Arguments arguments, List<Setting<?>> settings) {
    Delivery delivery = Delivery.DEFAULTS;
    for (Setting<?> setting : settings) {
      delivery = hasAlternatives(setting) ? delivery : with(delivery, setting, arguments);
    }
    return delivery;
  }

  private static <T> Delivery with(Delivery delivery, Setting<T> setting, Arguments arguments) {
    T value = arguments.get(Option.of(setting));
    return value == null ? delivery : delivery.with(setting, value);
  }

  /** Returns the name of each input's album; empty if it is on none. */
  static List<String> albumsOf(List<FoundInput> inputs, Delivery delivery) {
    boolean perFolder = delivery.has(Delivery.ALBUM_PER_FOLDER);
    return inputs.stream().map(input -> delivery.isAlbum() ? input.album(perFolder) : "").toList();
  }

  /** Returns a line with the flags that the target has added; nothing if there is no target. */
  static String targetLine(Delivery delivery, boolean withPreset, boolean withFormat) {
    DeliveryTarget target = delivery.find(Delivery.TARGET);
    if (target == null) {
      return "";
    }
    StringBuilder line = new StringBuilder("target " + target + ":");
    line.append(withPreset ? " --preset " + DeliveryTarget.PRESET : "")
        .append(delivery.isImplied(Delivery.PUSH) ? " --push" : "");
    for (String flag : target.settings()) {
      String name = flag.split(" ", -1)[0];
      if ((withFormat && name.equals(Naming.FORMAT.name()))
          || Delivery.SETTINGS.stream()
              .anyMatch(setting -> setting.name().equals(name) && delivery.isImplied(setting))) {
        line.append(" --").append(flag);
      }
    }
    return line + "\n";
  }
}
