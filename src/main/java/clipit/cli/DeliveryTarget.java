package clipit.cli;

import clipit.batch.plan.Naming;
import clipit.io.FileKind;
import clipit.key.Setting;
import clipit.render.Delivery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One word for a delivery specification. It only stands for flags, each of which gives way to one
 * that the user has set.
 *
 * @param flags what it means to the main command
 * @param limits what it means to {@code analyze}
 */
record DeliveryTarget(String name, String description, String flags, String limits) {
  static final List<DeliveryTarget> ALL =
      List.of(
          new DeliveryTarget(
              "streaming",
              "music services",
              "--loudness -14 --ceiling -1dBTP",
              "--min-loudness -15 --max-loudness -13 --max-true-peak -1"),
          new DeliveryTarget(
              "podcast",
              "Apple Podcasts",
              "--loudness -16 --dual-mono --ceiling -1dBTP",
              "--min-loudness -17 --max-loudness -15 --dual-mono --max-true-peak -1"),
          new DeliveryTarget(
              "broadcast",
              "EBU R 128",
              "--loudness -23 --ceiling -1dBTP --rate 48k",
              "--min-loudness -23.5 --max-loudness -22.5 --max-true-peak -1 --rate 48k"),
          new DeliveryTarget(
              "acx",
              "audiobooks for ACX",
              "--loudness -20dBRMS --ceiling -3dBTP --rate 44.1k --format mp3 --bitrate 192k",
              "--min-rms -23 --max-rms -18 --max-true-peak -3 --max-noise-floor -60 --rate 44.1k"));

  /** These are added if no option describes a chain. */
  static final String SOUND = "--preset master --push";

  static final List<String> NAMES = new ArrayList<>();

  static {
    for (DeliveryTarget target : ALL) {
      NAMES.add(target.name);
    }
  }

  static final Option<DeliveryTarget> OPTION =
      Option.of(
          Setting.choice(
              "target",
              "TARGET",
              "streaming, podcast, broadcast or acx; see 'clipit list targets'",
              ALL.toArray(new DeliveryTarget[0]),
              Map.of()));

  /** Adds the flags to a command line, and returns those that count. */
  String addTo(Arguments arguments, Console console) {
    List<String> unwanted = new ArrayList<>();
    if (arguments.has(Option.of(Delivery.NORMALIZE))) {
      unwanted.addAll(List.of("--loudness", "--push"));
    }
    if (arguments.has(Option.of(Delivery.RELATIVE))) {
      unwanted.add("--push");
    }
    List<String> operands = arguments.operands();
    boolean single =
        operands.size() == 2
            && !arguments.has(Destinations.OUT_DIR)
            && !arguments.has(Destinations.IN_PLACE);
    FileKind chosen = single ? FileKind.byName(console.path(operands.get(1))) : null;
    if (chosen != null || arguments.has(Destinations.IN_PLACE)) {
      unwanted.add("--format");
    }
    String format = arguments.get(Destinations.FORMAT, "");
    chosen = format.isEmpty() ? chosen : Naming.of("", format, 0).format();
    if (chosen != null ? chosen.isLossless() : format.isEmpty() && unwanted.contains("--format")) {
      unwanted.add("--bitrate");
    }
    return arguments.addDefaults(
        ChainOptions.isGiven(arguments) ? flags : SOUND + " " + flags, unwanted);
  }

  @Override
  public String toString() {
    return name;
  }
}
