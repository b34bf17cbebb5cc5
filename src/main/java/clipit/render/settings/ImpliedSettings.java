package clipit.render.settings;

import clipit.chain.ChainSpec;
import clipit.chain.Presets;
import clipit.chain.StageText;
import clipit.key.Setting;
import clipit.key.SettingException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What follows from a target, from the greatest loudness, and from giving no chain. */
public final class ImpliedSettings {
  private ImpliedSettings() {}

  /** Returns the implied values by their settings' names. */
  static Map<String, Object> of(Delivery given, ChainSpec chain) {
    Map<String, Object> added = new HashMap<>();
    if (given.isLoudest()) {
      if (!chain.hasPerceptual()) {
        throw SettingException.naming(
            "{} max goes by the perceptual stage, which this chain lacks; use {} master",
            "loudness",
            "preset");
      }
      added.put(Delivery.PUSH.name(), true);
      added.put(Delivery.CEILING.name(), Delivery.CEILING.parse("-1dBTP"));
    }
    DeliveryTarget target = given.find(Delivery.TARGET);
    if (target == null) {
      return added;
    }
    boolean pushes =
        chain.endsInPerceptual()
            && Stream.of(Delivery.RELATIVE, Delivery.DISTORTION, Delivery.STEMS)
                .noneMatch(given::has);
    for (Setting<?> setting : Delivery.SETTINGS) {
      boolean isPush = setting.name().equals(Delivery.PUSH.name());
      boolean setsLoudness = isPush || setting.name().equals(Delivery.LOUDNESS.name());
      String text = isPush && pushes ? "" : target.setting(setting.name());
      if (text != null && !(setsLoudness && given.has(Delivery.NORMALIZE))) {
        added.put(setting.name(), setting.parse(text));
      }
    }
    return added;
  }

  /** Returns the stages that stand in for a chain that is not given; none for the default clip. */
  public static List<StageText> chain(Delivery given) {
    // Stems are not pushed, so the clipper would only flatten peaks that the gain then lowers.
    if ((given.has(Delivery.TARGET) && !given.has(Delivery.STEMS)) || given.isLoudest()) {
      return Presets.stages(DeliveryTarget.PRESET);
    }
    Channels channels = given.find(Delivery.CHANNELS);
    boolean raw =
        given.has(Delivery.TARGET)
            || (channels != null && channels.isOneSide())
            || Delivery.SETTINGS.stream().filter(Delivery::isRaw).anyMatch(given::has);
    return raw ? StageText.split("none", "") : List.of();
  }
}
