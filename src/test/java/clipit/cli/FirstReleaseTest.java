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
import org.junit.jupiter.api.Test;

/** What release 1.0.0 promised. Its fixtures were made by that release, and never change. */
class FirstReleaseTest {
  private static final Path FIXTURES = Path.of("src/test/resources/clipit/release-1.0.0");

  private final Shell shell = new Shell();

  private static byte[] fixture(String name) throws IOException {
    return Files.readAllBytes(FIXTURES.resolve(name));
  }

  @BeforeEach
  void writeInput() throws IOException {
    shell.write("groove.wav", Files.readAllBytes(Path.of("examples/groove.wav")));
  }

  @Test
  void everyPublicSignatureIsStillThere() throws Exception {
    List<String> signatures = Files.readAllLines(FIXTURES.resolve("api.txt"));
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

  @Test
  void everyFlagIsStillTaken() throws IOException {
    shell.write("my.chain", fixture("every-stage.chain")).write("list", Wav.text("groove.wav\0"));
    for (String line : Files.readAllLines(FIXTURES.resolve("commands.txt"))) {
      assertThat(shell.run(line).status()).as(line).isZero();
    }
  }

  @Test
  void chainFileResolvesToTheSameValues() throws IOException {
    shell.write("my.chain", fixture("every-stage.chain"));
    String[] now =
        shell.run("groove.wav a.wav -n --chain-file my.chain").succeeds().text().split("[;\n]");
    String[] then = new String(fixture("every-stage.resolved"), UTF_8).split("[;\n]");
    assertThat(now).hasSameSizeAs(then);
    for (int stage = 0; stage < then.length; stage++) {
      assertThat(now[stage].split(",")).containsSubsequence(then[stage].split(","));
    }
  }

  @Test
  void storedReportsChainStillRunsAndItsFieldsKeepTheirMeaning() throws IOException {
    JsonNode report = new ObjectMapper().readTree(fixture("report.json"));
    assertHolds(
        shell
            .run("groove.wav a.wav --loudness -14 --report - --chain", report.get("chain").asText())
            .succeeds()
            .json(),
        report);
    assertHolds(
        shell.run("analyze groove.wav --json").succeeds().json(),
        new ObjectMapper().readTree(fixture("analysis.json")));
  }

  private static void assertHolds(JsonNode now, JsonNode then) {
    assertThat(now.getNodeType()).as(then.toString()).isEqualTo(then.getNodeType());
    if (then.isNumber()) {
      assertThat(now.asDouble()).isCloseTo(then.asDouble(), within(0.05));
    } else if (then.isTextual()) {
      assertThat(now.asText().split("[,;]")).containsSubsequence(then.asText().split("[,;]"));
    }
    then.properties().forEach(field -> assertHolds(now.path(field.getKey()), field.getValue()));
    for (int i = 0; then.isArray() && i < then.size(); i++) {
      assertHolds(now.path(i), then.get(i));
    }
  }
}
