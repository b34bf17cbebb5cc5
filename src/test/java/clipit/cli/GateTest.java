package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.testing.Material;
import clipit.testing.Signals;
import clipit.testing.Wav;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class GateTest {
  private final Shell shell = new Shell();

  private double flatTops(float[] signal, String delivery) throws IOException {
    shell.process(signal, "-c none " + delivery);
    return shell.measure("out.wav", "flat_top_share");
  }

  @ParameterizedTest
  @CsvSource({
    "0.99,--bits 16",
    "0.2,--bits 16",
    "0.5,--bits 16 --dither shaped",
    "0.002,--bits 24",
    "7,--bits 32f"
  })
  void flatTopsAreFoundAtAnyLevelAndThroughDither(double level, String delivery)
      throws IOException {
    float[] clean = Material.groove(3, 2, 1);
    long clipped = IntStream.range(0, clean.length).filter(n -> Math.abs(clean[n]) > 1).count();
    assertThat(
            flatTops(
                Signals.of(clean.length, n -> level * Math.max(-1, Math.min(1, clean[n]))),
                delivery))
        .isCloseTo((double) clipped / clean.length, within(0.1 * clipped / clean.length));
    assertThat(flatTops(Signals.of(clean.length, n -> level * clean[n] / 2), delivery)).isZero();
  }

  @Property(seed = "1", tries = 60)
  void tonesHaveNone(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double period = 2 + Math.pow(3000, random.nextDouble());
    float[] tone =
        Signals.sine(
            60_000,
            1 / (random.nextBoolean() ? Math.rint(period) : period),
            Math.pow(1000, -random.nextDouble()));
    String delivery =
        List.of(
                "--bits 16",
                "--bits 16 --dither off",
                "--bits 16 --dither shaped",
                "--bits 24",
                "--bits 8",
                "")
            .get(random.nextInt(6));
    assertThat(flatTops(tone, delivery)).as("%s %s", period, delivery).isZero();
  }

  @Test
  void clippingAndDcAreLimits() throws IOException {
    float[] tone = Signals.sine(44_100, 0.01, 1);
    shell.write("a.wav", Material.wav(Signals.of(tone.length, n -> Math.min(0.5, tone[n]))));
    shell.run("analyze a.wav --max-clipped 34% --max-dc -19dB").succeeds();
    shell
        .run("analyze a.wav --max-clipped 0.01%")
        .fails(3, "flat tops 33% is above --max-clipped 0.01%");
    shell.run("analyze a.wav --max-dc 0.1").fails(3, "DC offset 10.9");
  }

  @Test
  void strictTurnsAWarningIntoAFailureAndWritesNothing() throws IOException {
    shell.write("in/a.wav", Wav.without(Wav.noise(9000, 1), 30_000));
    shell.run("analyze in").succeeds();
    shell.run("analyze in --strict").fails(1, "counts as a failure");
    shell.run("in out --strict -q").fails(1, "counts as a failure");
    assertThat(shell.tree(".")).containsExactly("in/a.wav");
  }

  @Test
  void reportsHaveACaseAndARowForEachFileAndKeepNamesAsText() throws Exception {
    String name = "=1+1,<b>\"\u00e4\".wav";
    shell
        .write(name, Wav.noise(9000, 1))
        .write("bad.wav", new byte[3])
        .write("quiet.wav", Material.wav(new float[9]));
    assertThat(
            shell
                .run("analyze bad.wav quiet.wav --max-peak -20 --report r.csv --report r.xml", name)
                .status())
        .isEqualTo(1);
    List<String> rows = new String(shell.read("r.csv"), StandardCharsets.UTF_8).lines().toList();
    assertThat(rows.get(0))
        .startsWith("\uFEFFpath,frames,")
        .contains("flat_top_share,exceeded,status,error,warnings,loudness_range_lu");
    assertThat(rows.get(1)).startsWith("bad.wav,,,");
    assertThat(rows.get(3)).startsWith("\"./=1+1,<b>\"\"\u00e4\"\".wav\",9000,44100,2,");
    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(shell.read("r.xml")));
    assertThat(xml.getElementsByTagName("testcase").getLength()).isEqualTo(3);
    assertThat(xml.getElementsByTagName("error").getLength()).isEqualTo(1);
    assertThat(
            xml.getElementsByTagName("failure")
                .item(0)
                .getParentNode()
                .getAttributes()
                .getNamedItem("name")
                .getNodeValue())
        .isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--help",
        "plot --help",
        "analyze --help",
        "list",
        "list knee hard-knee clip",
        "analyze ."
      })
  void everythingFitsTheTerminalAndUsesAWiderOne(String command) throws IOException {
    shell.write("a/very/long/way/down/to/the/folder/of/a-take-with-a-name.wav", Wav.noise(99, 1));
    assertThat(shell.run(command).succeeds().text().lines()).allMatch(line -> line.length() <= 80);
    assertThat(shell.exporting("COLUMNS", "150").run(command).text().lines())
        .allMatch(line -> line.length() <= 150)
        .anyMatch(line -> line.length() > 80);
  }

  @Test
  void listExplainsOneCurveOrStage() {
    assertThat(shell.run("list knee").succeeds().text())
        .contains("0.881 at 1", "0..24 dB [6dB]")
        .doesNotContain("foldback");
    assertThat(shell.run("list multiband").succeeds().text()).contains("crossover");
    shell.run("list kne").fails(2, "did you mean 'knee'");
  }

  @Test
  void pageTellsAClientWhatWasDelivered() throws IOException {
    shell
        .write("a.wav", Material.wav(Material.groove(1, 0.3, 1)))
        .run("a.wav b.flac --bits 16 --loudness -9 --ceiling -1dBTP --report r.html")
        .succeeds();
    assertThat(new String(shell.read("r.html"), StandardCharsets.UTF_8))
        .contains(
            "-9 LUFS",
            "-1 dBTP",
            "FLAC, 16-bit, 44.1 kHz, mono, TPDF dither",
            "clipit " + Commands.version(),
            "badge warning\">warning",
            "the ceiling took");
  }
}
