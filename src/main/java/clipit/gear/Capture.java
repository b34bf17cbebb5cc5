package clipit.gear;

import clipit.key.SettingException;
import clipit.key.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A Neural Amp Modeler file. Immutable.
 *
 * @param rate the one at which its network has the tone of the gear
 */
public record Capture(Network network, int rate, Credit credit) {
  private static final int LARGEST = 50_000_000;
  private static final int USUAL_RATE = 48_000;
  private static final int LONGEST_TEXT = 200;

  /** What the file says of itself. Each is empty where it says nothing. */
  public record Credit(String name, String gear, String maker) {}

  /** A file that cannot be played is a {@link SettingException}. */
  public static Capture read(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(LARGEST + 1);
    if (bytes.length > LARGEST) {
      throw new SettingException("it is over 50 MB, too large for a capture");
    }
    Json file = Json.parse(bytes);
    Json model = file.get("architecture").is("SlimmableContainer") ? largestOf(file) : file;
    for (Json version : List.of(file.get("version"), model.get("version"))) {
      if (!version.or("0.5.0").as(String.class).matches("0\\.[5-7]\\.\\d+")) {
        throw unplayed("version " + Spelling.quote(text(version)) + " of the format");
      }
    }
    Json stated = model.get("sample_rate").or(file.get("sample_rate"));
    int rate = stated.is(null) || stated.is(-1.0) ? USUAL_RATE : stated.whole(8000, 192_000);
    String architecture = model.get("architecture").as(String.class);
    if (!List.of("WaveNet", "LSTM").contains(architecture)) {
      throw unplayed("the architecture " + Spelling.quote(text(model.get("architecture"))));
    }
    Weights weights = new Weights(model.get("weights").as(float[].class));
    Json config = model.get("config");
    Json about = file.get("metadata").or(model.get("metadata"));
    String make = text(about.get("gear_make"));
    String gear = text(about.get("gear_model"));
    Network network =
        architecture.equals("LSTM")
            ? new Lstm(config, weights, rate)
            : WaveNetReader.read(config, weights, rate);
    String named = gear.startsWith(make) ? gear : (make + " " + gear).strip();
    Credit credit = new Credit(text(about.get("name")), named, text(about.get("modeled_by")));
    return new Capture(network, rate, credit);
  }

  private static Json largestOf(Json container) {
    return Stream.of(container.get("config").get("submodels").as(Json[].class))
        .max(Comparator.comparingDouble(one -> one.get("max_value").as(Double.class)))
        .orElseThrow(() -> new SettingException("its container is empty"))
        .get("model");
  }

  private static String text(Json value) {
    String text = value.value() instanceof String given ? given.strip() : "";
    int[] letters = text.codePoints().limit(LONGEST_TEXT).toArray();
    return Spelling.printable(new String(letters, 0, letters.length));
  }

  static SettingException unplayed(String feature) {
    return new SettingException("it uses " + feature + ", which clipit does not play");
  }

  /** A key that is not read must be idle, or the network would be played as another. */
  static void refuseOthers(Json config, String... read) {
    for (Json field : config.fields()) {
      boolean counts = field.name().matches("groups.*|condition_size|(in|out)_channels|input_size");
      boolean off = field.is(null) || field.is(false) || field.get("active").is(false);
      boolean idle = off || (counts && field.is(1.0));
      if (!idle && !List.of(read).contains(field.name())) {
        throw unplayed(Spelling.quote(text(new Json("", field.name()))));
      }
    }
  }
}
