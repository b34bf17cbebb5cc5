package clipit.cli;

import clipit.batch.find.FoundInput;
import clipit.key.Setting;
import clipit.render.Delivery;
import java.util.ArrayList;
import java.util.List;

/** The flags of the settings besides the chain. */
final class DeliveryOptions {
  private DeliveryOptions() {}

  /** The common options come first. The others, which few jobs need, are a group further down. */
  static Syntax.Group group(boolean common) {
    List<String> most =
        List.of("loudness", "push", "normalize", "album", "ceiling", "rate", "bits");
    List<Option<?>> options = new ArrayList<>(common ? List.of(DeliveryTarget.OPTION) : List.of());
    for (Setting<?> setting : Delivery.SETTINGS) {
      if (most.contains(setting.name()) == common) {
        options.add(Option.of(setting));
      }
    }
    return new Syntax.Group(common ? "Level and delivery" : "More on level and delivery", options);
  }

  static Delivery read(Arguments arguments, List<Setting<?>> settings) {
    Delivery delivery = Delivery.DEFAULTS;
    for (Setting<?> setting : settings) {
      delivery = with(delivery, setting, arguments);
    }
    return delivery;
  }

  private static <T> Delivery with(Delivery delivery, Setting<T> setting, Arguments arguments) {
    T value = arguments.get(Option.of(setting));
    return value == null ? delivery : delivery.with(setting, value);
  }

  /** Returns the name of an input's album; empty if it is on none. */
  static String albumOf(FoundInput input, Delivery delivery) {
    return delivery.isAlbum() ? input.album(delivery.has(Delivery.ALBUM_PER_FOLDER)) : "";
  }
}
