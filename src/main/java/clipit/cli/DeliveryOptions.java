package clipit.cli;

import clipit.key.Setting;
import clipit.render.Delivery;
import java.util.ArrayList;
import java.util.List;

/** The flags of the settings besides the chain. */
final class DeliveryOptions {
  private DeliveryOptions() {}

  static Syntax.Group group() {
    List<Option<?>> options = new ArrayList<>();
    for (Setting<?> setting : Delivery.SETTINGS) {
      options.add(Option.of(setting));
    }
    return new Syntax.Group("Level and delivery", options);
  }

  static Delivery read(Arguments arguments) {
    Delivery delivery = Delivery.DEFAULTS;
    for (Setting<?> setting : Delivery.SETTINGS) {
      delivery = with(delivery, setting, arguments);
    }
    return delivery.checked();
  }

  private static <T> Delivery with(Delivery delivery, Setting<T> setting, Arguments arguments) {
    T value = arguments.get(Option.of(setting));
    return value == null ? delivery : delivery.with(setting, value);
  }
}
