package clipit.chain;

import clipit.key.Domain;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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
          "triode",
          "wavefold",
          "lo-fi");

  private Presets() {}

  /** The chain file of a preset, however its name is spelled. */
  public static String text(String name) {
    String file = Domain.words(NAMES, Map.of()).parse("preset", name).text() + ".chain";
    try (InputStream in = Objects.requireNonNull(Presets.class.getResourceAsStream(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<StageText> stages(String name) {
    return StageText.split(text(name), "preset " + name);
  }

  public static String description(String name) {
    String text = text(name);
    return text.substring(1, text.indexOf('\n')).strip();
  }
}
