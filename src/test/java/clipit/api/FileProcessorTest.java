package clipit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.testing.Material;
import clipit.testing.Signals;
import clipit.testing.Wav;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileProcessorTest {
  private final Shell shell = new Shell();

  @Test
  void writesTheBytesOfTheCommandLineAndReadsTheMeters() throws IOException {
    shell
        .write("a.wav", Wav.noise(50_000, 1))
        .run(
            "a.wav cli.wav --preset triode --bits 24 --dither tpdf --ceiling -14dBTP --loudness"
                + " -14")
        .succeeds();
    FileResult result =
        new FileProcessor(Chain.preset("triode"))
            .bits("24")
            .dither("tpdf")
            .ceiling("-14dBTP")
            .loudness("-14")
            .threads(3)
            .measure(true)
            .process(shell.path("a.wav"), shell.path("api.wav"));
    assertThat(shell.read("api.wav")).isEqualTo(shell.read("cli.wav"));
    assertThat(result.ceilingReductionDb()).isPositive();
    assertThat(result.before().orElseThrow().rmsDbfs()).isCloseTo(-4.77, within(0.05));
    assertThat(result.after().orElseThrow().truePeakDbtp())
        .isBetween(-14.3, -14.0)
        .isEqualTo(Measurement.of(shell.path("api.wav")).truePeakDbtp());
  }

  @Test
  void albumIsThatOfTheCommandLine() throws IOException {
    shell
        .write("a.wav", Material.wav(Material.groove(1, 0.5, 1)))
        .write("b.wav", Material.wav(Material.groove(1, 0.2, 2)));
    JsonNode files =
        shell.report(
            "b.wav a.wav -o cli --preset master-clip --loudness -13 --push --album --edges gapless"
                + " --delta");
    List<FileResult> results =
        new FileProcessor(Chain.preset("master-clip"))
            .loudness("-13")
            .push(true)
            .album(true)
            .edges("gapless")
            .delta(true)
            .processAll(List.of(shell.path("b.wav"), shell.path("a.wav")), shell.path("api"));
    assertThat(shell.read("api/a.wav")).isEqualTo(shell.read("cli/a.wav"));
    assertThat(results.get(0).gainDb())
        .isCloseTo(files.at("/1/loudness_gain_db").asDouble(), within(0.001));
    assertThat(results.get(1).chainReductionDb())
        .isGreaterThan(results.get(0).chainReductionDb() + 3);

    FileResult one =
        new FileProcessor(Chain.parse("none"))
            .relative("peak")
            .normalize("0")
            .process(shell.path("a.wav"), shell.path("c.wav"));
    assertThat(new double[] {one.relativeGainDb(), one.gainDb()})
        .containsExactly(new double[] {6.0206, 6.0206}, within(1e-4));
  }

  @Test
  void replacesAFileOnlyWhenAllowed() throws IOException {
    shell
        .write("a.wav", Wav.floats(8000, new float[] {0.25f, Float.NaN}))
        .write("my.chain", Wav.text("gain, level=2x"));
    FileProcessor processor = new FileProcessor(Chain.read(shell.path("my.chain")));
    assertThatThrownBy(() -> processor.process(shell.path("a.wav"), shell.path("a.wav")))
        .isInstanceOf(FileAlreadyExistsException.class);
    FileResult result = processor.replace(true).process(shell.path("a.wav"), shell.path("a.wav"));
    assertThat(Wav.samples(shell.read("a.wav"))).containsExactly(0.5f, 0);
    assertThat(result.warnings()).singleElement().asString().contains("NaN");
    assertThat(result.after()).isEmpty();
  }

  @Test
  void floatsAreProcessedLikeAFile() throws IOException {
    float[][] samples = {Signals.noise(5000, 1, 1)};
    byte[] file =
        shell
            .write("a.wav", Wav.floats(48_000, samples))
            .run("a.wav - -c mode=tape,drive=9")
            .succeeds()
            .out();
    Chain.parse("mode=tape,drive=9").process(samples, 48_000);
    assertThat(samples[0]).isEqualTo(Wav.samples(file));
  }

  @Test
  void mistakesAreIllegalArguments() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Chain.parse("type=tahn"))
        .withMessageContaining("tanh");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new FileProcessor(Chain.parse("dc")).ceiling("loud"));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Chain.parse("dc").process(new float[][] {new float[1], new float[2]}, 48_000));
  }
}
