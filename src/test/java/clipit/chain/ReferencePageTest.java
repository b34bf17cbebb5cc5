package clipit.chain;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.curve.CurveType;
import clipit.curve.Curves;
import clipit.key.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * With {@code -Dupdate}, this rewrites the tables of the reference page instead of comparing them.
 */
class ReferencePageTest {
  private static final Path PAGE = Path.of("docs/chains.md");

  @Test
  void tablesAreThoseOfTheDeclarations() throws IOException {
    String expected = Files.readString(PAGE);
    expected = fill(expected, "types", curves("type", Curves.TYPES));
    expected = fill(expected, "modes", curves("mode", Curves.MODES));
    expected = fill(expected, "presets", presets());
    for (StageType stage : StageType.values()) {
      expected = stage.keys().isEmpty() ? expected : fill(expected, stage.label(), keys(stage));
    }
    if (System.getProperty("update") != null) {
      Files.writeString(PAGE, expected);
    }
    assertThat(Files.readString(PAGE))
        .as("run mvn test -Dtest=ReferencePageTest -Dupdate")
        .isEqualTo(expected);
  }

  private static String fill(String page, String name, String table) {
    String opening = "<!-- generated: " + name + " -->\n";
    assertThat(page).contains(opening);
    int start = page.indexOf(opening) + opening.length();
    return page.substring(0, start) + table + page.substring(page.indexOf("<!-- end -->", start));
  }

  private static String curves(String key, List<CurveType> curves) {
    StringBuilder table =
        new StringBuilder(
            row("`" + key + "`", "Sound", "f(u)", "Own keys") + "|---|---|---|---|\n");
    for (CurveType curve : curves) {
      String keys =
          curve.keys().stream().map(ReferencePageTest::inline).collect(Collectors.joining("<br>"));
      table.append(row("`" + curve.name() + "`", curve.description(), curve.formula(), keys));
    }
    return table.toString();
  }

  private static String inline(Key key) {
    return "`"
        + key.name()
        + "` "
        + key.domain().describe()
        + (key.fallback() == null ? "" : " [" + key.fallback() + "]")
        + ": "
        + key.description();
  }

  private static String keys(StageType stage) {
    StringBuilder table =
        new StringBuilder(row("Key", "Range", "Default", "Meaning") + "|---|---|---|---|\n");
    for (Key key : stage.keys()) {
      if (stage != StageType.SATURATE || !StageType.CLIP.keys().contains(key)) {
        String range =
            key.domain().equals(StageKeys.TYPES) ? "any [curve](#curves)" : key.domain().describe();
        table.append(
            row(
                "`" + key.name() + "`",
                range,
                key.fallback() == null ? "" : key.fallback(),
                key.description()));
      }
    }
    return table.toString();
  }

  private static String presets() {
    return row("Preset", "For")
        + "|---|---|\n"
        + Presets.NAMES.stream()
            .map(name -> row("`" + name + "`", Presets.description(name)))
            .collect(Collectors.joining());
  }

  private static String row(String... cells) {
    return List.of(cells).stream()
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
