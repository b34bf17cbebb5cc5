package clipit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.testing.Wav;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What earlier releases promised. Each made its own fixtures, which never change. */
@Tag("slow")
class EarlierReleasesTest {
  private static final Path FIXTURES = Path.of("src/test/resources/clipit");

  private final Shell shell = new Shell();

  private static byte[] fixture(String release, String name) throws IOException {
    return Files.readAllBytes(FIXTURES.resolve("release-" + release).resolve(name));
  }

  @BeforeEach
  void writeInput() throws IOException {
    shell.write("groove.wav", Files.readAllBytes(Path.of("examples/groove.wav")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0"})
  void everyPublicSignatureIsStillThere(String release) throws Exception {
    List<String> signatures = lines(release, "api.txt");
    assertThat(signatures).hasSizeGreaterThan(50);
    for (String signature : signatures) {
      Matcher owner =
          Pattern.compile("(clipit\\.api\\.[\\w$]+)(\\.\\w+)?(\\(|$)").matcher(signature);
      assertThat(owner.find()).isTrue();
      Class<?> type = Class.forName(owner.group(1));
      List<String> now = new ArrayList<>(List.of(type.toGenericString()));
      Stream.of(type.getMethods()).forEach(method -> now.add(method.toGenericString()));
      Stream.of(type.getConstructors()).forEach(maker -> now.add(maker.toGenericString()));
      assertThat(now).contains(signature);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0"})
  void everyFlagIsStillTaken(String release) throws IOException {
    shell
        .write("my.chain", fixture(release, "every-stage.chain"))
        .write("list", Wav.text("groove.wav\0"));
    for (String line : lines(release, "commands.txt")) {
      assertThat(shell.run(line).status()).as(line).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0"})
  void chainFileResolvesToTheSameValues(String release) throws IOException {
    shell.write("my.chain", fixture(release, "every-stage.chain"));
    String[] now =
        shell.run("groove.wav a.wav -n --chain-file my.chain").succeeds().text().split("[;\n]");
    String[] then = new String(fixture(release, "every-stage.resolved"), UTF_8).split("[;\n]");
    assertThat(now).hasSameSizeAs(then);
    for (int stage = 0; stage < then.length; stage++) {
      assertThat(now[stage].split(",")).containsSubsequence(then[stage].split(","));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0"})
  void storedReportsChainStillRunsAndItsFieldsKeepTheirMeaning(String release) throws IOException {
    JsonNode report = new ObjectMapper().readTree(fixture(release, "report.json"));
    assertHolds(
        shell
            .run("groove.wav a.wav --loudness -14 --report - --chain", report.get("chain").asText())
            .succeeds()
            .json(),
        report);
    assertHolds(
        shell.run("analyze groove.wav --json").succeeds().json(),
        new ObjectMapper().readTree(fixture(release, "analysis.json")));
  }

  private static void assertHolds(JsonNode now, JsonNode then) {
    assertThat(now.getNodeType()).as(then.toString()).isEqualTo(then.getNodeType());
    if (then.isNumber()) {
      assertThat(now.asDouble()).isCloseTo(then.asDouble(), within(0.05));
    } else if (then.isTextual()) {
      assertThat(now.asText().split("[,;]")).containsSubsequence(then.asText().split("[,;]"));
    }
    then.properties().stream()
        // The noise floor of 1.2.0 was wrong, and so was the short-term loudness of two seconds.
        .filter(
            field ->
                !List.of("version", "noise_floor_dbfs", "max_short_term_lufs")
                    .contains(field.getKey()))
        .forEach(field -> assertHolds(now.path(field.getKey()), field.getValue()));
    for (int i = 0; then.isArray() && i < then.size(); i++) {
      assertHolds(now.path(i), then.get(i));
    }
  }

  private static List<String> lines(String release, String name) throws IOException {
    return new String(fixture(release, name), UTF_8).lines().toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.1.0", "1.2.0", "1.3.0", "1.4.0"})
  void columnsKeepTheirPlaces(String release) throws IOException {
    shell.run("groove.wav a.wav --report a.csv").succeeds();
    assertThat(new String(shell.read("a.csv"), UTF_8))
        .startsWith(lines(release, "columns.txt").get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0"})
  void storedReportsAreReplaced(String release) throws IOException {
    for (String name : List.of("report.json", "analysis.json", "report-start.html")) {
      shell.write(name, fixture(release, name)).run("groove.wav - --report", name).succeeds();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1.2.0,in/groove,1 done", "1.2.0,in/other,groove.wav: removed",
        "1.2.0,voice/other,did not search in",
    "1.3.0,in/groove,1 done", "1.3.0,in/other,groove.wav: removed",
        "1.3.0,voice/other,did not search in"
  })
  void laterRecordsStillNameTheirInputs(String release, String input, String said)
      throws IOException {
    byte[] audio = shell.read("groove.wav");
    shell
        .write(input + ".wav", audio)
        .write("out/groove.wav", audio)
        .write("out/.clipit/edbfe7b3321e4654", fixture(release, "record.txt"));
    assertThat(shell.run(input.split("/")[0] + " out -c none --update --prune").succeeds().err())
        .contains(said);
  }

  @ParameterizedTest
  @CsvSource({
    "groove,'',1 done,2",
    "other,'',groove.wav: not pruned,4",
    "other,' -f',groove.wav: removed,2"
  })
  void firstRecordsStillMakeOutputsOurs(String input, String options, String said, int files)
      throws IOException {
    byte[] audio = shell.read("groove.wav");
    shell
        .write("in/" + input + ".wav", audio)
        .write("out/groove.wav", audio)
        .write("out/.clipit/edbfe7b3321e4654", fixture("1.1.0", "record.txt"));

    assertThat(shell.run("in out -c none --update --prune" + options).succeeds().err())
        .contains(said);
    assertThat(shell.tree("out")).hasSize(files).contains(input + ".wav");
  }

  @ParameterizedTest
  @CsvSource({"groove,", "gro,--suffix ove"})
  void firstRecordsKeepAnOutputThatAnInputCouldHaveMade(String input, String options)
      throws IOException {
    byte[] audio = shell.read("groove.wav");
    shell
        .write("in/" + input + ".wav", audio)
        .write("out/groove.wav", audio)
        .write("out/.clipit/edbfe7b3321e4654", fixture("1.1.0", "record.txt"))
        .run(
            "in out -c none --update --prune -f --format flac"
                + (options == null ? "" : " " + options))
        .succeeds();
    assertThat(shell.tree("out")).contains("groove.wav", "groove.flac");
  }
}
