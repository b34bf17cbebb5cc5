package clipit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.testing.Signals;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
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
