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
import java.io.InterruptedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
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

  @Test
  void everyOutcomeIsKeptWithItsPathsAndItsCause() throws IOException {
    shell.write("a.wav", Wav.noise(500, 1)).write("c.wav", Wav.noise(500, 2));
    List<Path> inputs = Stream.of("a.wav", "b.wav", "c.wav").map(shell::path).toList();
    FileProcessor processor = new FileProcessor(Chain.parse("drive=6")).replace(true);
    List<FileOutcome> outcomes = processor.processEach(inputs, shell.path("out"));
    assertThat(outcomes).extracting(FileOutcome::input).isEqualTo(inputs);
    assertThat(outcomes.get(2).output()).isEqualTo(shell.path("out/c.wav")).exists();
    assertThat(outcomes)
        .extracting(outcome -> outcome.result().isPresent())
        .containsExactly(true, false, true);
    assertThat(outcomes.get(1).failure().orElseThrow())
        .hasCauseInstanceOf(NoSuchFileException.class);
    assertThatThrownBy(() -> processor.processAll(inputs, shell.path("out")))
        .hasMessageStartingWith("b.wav: no such file");
  }

  @Test
  void interruptStopsEveryThreadAndLeavesNoPartFile() throws Exception {
    List<Path> inputs = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      inputs.add(shell.write(i + ".wav", Wav.noise(30_000, i)).path(i + ".wav"));
    }
    Files.createDirectory(shell.path("out"));
    FutureTask<List<FileResult>> task =
        new FutureTask<>(
            () ->
                new FileProcessor(Chain.parse("type=hard,drive=30"))
                    .threads(4)
                    .processAll(inputs, shell.path("out")));
    Thread caller = new Thread(task);
    caller.start();
    while (!Files.exists(shell.path("out/0.wav"))) {
      Thread.sleep(1);
    }
    caller.interrupt();
    assertThatThrownBy(task::get).hasCauseInstanceOf(InterruptedIOException.class);
    List<String> done = shell.tree("out");
    Thread.sleep(300);
    assertThat(shell.tree("out"))
        .isEqualTo(done)
        .hasSizeLessThan(200)
        .allMatch(name -> name.endsWith(".wav"));
  }

  @Test
  void targetGivesTheBytesOfTheCommandLine() throws IOException {
    Shell shell = new Shell().write("in.wav", Material.wav(Material.groove(1, 0.2, 1)));
    shell.run("in.wav a.wav --target podcast --ceiling -6").succeeds();
    FileResult result =
        new FileProcessor(Chain.preset("master"))
            .ceiling("-6")
            .target("podcast")
            .measure(true)
            .process(shell.path("in.wav"), shell.path("b.wav"));
    assertThat(shell.read("b.wav")).isEqualTo(shell.read("a.wav"));
    assertThat(result.after().orElseThrow().loudnessLufs()).isCloseTo(-16, within(0.1));
  }
}
