package clipit.chain;

import clipit.key.Domain;
import clipit.key.Resources;
import java.util.List;
import java.util.Map;

/** The built-in chain files. The first line of each is a comment that describes it. */
public final class Presets {
  public static final List<String> NAMES =
      List.of(
          "master",
          "master-clip",
          "tape-glue",
          "drum-bus",
          "warm-vocal",
          "bass-multiband",
          "guitar-overdrive",
          "high-gain",
          "cabinet",
          "triode",
          "wavefold",
          "lo-fi");

  private Presets() {}

  /** Returns the name of a preset, however it is spelled. */
  public static String named(String spelled) {
    return Domain.words(NAMES, Map.of()).parse("preset", spelled).text();
  }

  /** Returns the chain file of a preset. */
  public static String text(String name) {
    return Resources.text(Presets.class, named(name) + ".chain");
  }

  public static List<StageText> stages(String name) {
    return StageText.split(text(name), "preset " + name);
  }

  public static String description(String name) {
    String text = text(name);
    return text.substring(1, text.indexOf('\n')).strip();
  }
}
