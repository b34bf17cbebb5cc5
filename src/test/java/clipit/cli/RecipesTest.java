package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.testing.Material;
import clipit.testing.Programs;
import clipit.testing.Signals;
import clipit.testing.Wav;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's recipes and the examples as they are written, and checks what they claim. */
@Tag("slow")
class RecipesTest {
  private final Shell shell = new Shell();

  /** The clipit commands in a text, with continued lines joined and quotes taken off. */
  private static List<String> commands(String text) {
    return text.replace("\\\n", " ")
        .lines()
        .map(line -> line.strip().replaceFirst("^- run: ", ""))
        .filter(line -> line.startsWith("clipit "))
        .map(line -> line.substring("clipit ".length()).replace("\"", ""))
        .toList();
  }

  private static List<String> recipe(String title) throws IOException {
    String page = Files.readString(Path.of("docs/recipes.md"));
    assertThat(page).contains("## " + title);
    return commands(page.split("## " + title)[1].split("\n## ")[0]);
  }

  private void assertClipperDoesMostOfTheWork(JsonNode files) {
    assertThat(files).isNotEmpty();
    for (JsonNode file : files) {
      assertThat(file.get("warnings")).isEmpty();
      assertThat(file.get("chain_reduction_db").asDouble())
          .isGreaterThan(Math.max(1, file.get("ceiling_reduction_db").asDouble()));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 1})
  void everyMasteringExampleLetsTheClipperTakeMoreThanTheCeiling(double peak) throws IOException {
    byte[] mix = Material.wav(Material.groove(3, peak, 1));
    shell.write("mix.wav", mix).write("audio/a.wav", mix).write("masters/.keep", new byte[0]);
    String texts =
        shell.run("--help").text()
            + Files.readString(Path.of("README.md"))
            + Files.readString(Path.of("examples/ci-gate.yml"))
            + Files.readString(Path.of("examples/master.sh"))
                .replace("$mix", "mix.wav")
                .replace("$out", "masters");
    List<String> mastering =
        commands(texts).stream()
            .filter(
                line ->
                    line.contains("--preset master ") || line.contains("--out-dir done --strict"))
            .toList();
    assertThat(mastering).hasSize(5);
    for (String line : mastering) {
      assertClipperDoesMostOfTheWork(shell.report(line + " -f"));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 1})
  void album(double peak) throws IOException {
    float[][] tracks = new float[12][];
    for (int track = 1; track <= 12; track++) {
      shell.write(
          "mixes/" + track + ".wav",
          Material.wav(Material.groove(1, peak * (track == 2 ? 0.7 : 1), track)));
    }
    assertClipperDoesMostOfTheWork(shell.report(recipe("An album").get(0)));
    for (int track = 1; track <= 12; track++) {
      tracks[track - 1] = shell.samples("masters/" + track + ".wav");
    }
    shell.write("all.wav", Material.wav(Material.joined(tracks)));
    assertThat(shell.measure("all.wav", "loudness_lufs")).isCloseTo(-9, within(0.1));
    assertThat(shell.measure("all.wav", "true_peak_dbtp")).isLessThan(-1);
    assertThat(shell.measure("masters/2.wav", "loudness_lufs"))
        .isLessThan(shell.measure("masters/1.wav", "loudness_lufs") - 1);
  }

  @Test
  void assetBuild() throws IOException {
    shell
        .write("assets/sfx/hit.wav", Material.wav(Material.groove(0.2, 0.3, 1)))
        .write("changed.txt", Wav.text("assets/sfx/hit.wav\n"));
    List<String> commands = recipe("An asset build");
    assertThat(shell.run(commands.get(0)).succeeds().err()).contains("1 done");
    assertThat(shell.run(commands.get(1)).succeeds().err()).contains("0 done, 1 skipped");
    assertThat(shell.measure("build/audio/sfx/hit.flac", "peak_dbfs")).isCloseTo(-1, within(0.01));
  }

  @Test
  void dataSet() throws IOException {
    shell
        .write("speech/s1/a.wav", Material.wav(Material.groove(1, 0.05, 1)))
        .run(recipe("A data set").get(0))
        .succeeds();
    assertThat(
            new String(shell.read("augmented/manifest.csv"), StandardCharsets.UTF_8)
                .lines()
                .skip(1))
        .hasSize(4)
        .allMatch(
            row -> row.startsWith("speech/s1/a.wav,augmented/s1/a_") && row.contains("drive="));
    assertThat(shell.measure("augmented/s1/a_4.wav", "loudness_lufs"))
        .isCloseTo(shell.measure("speech/s1/a.wav", "loudness_lufs"), within(0.1));
  }

  @Test
  void gate() throws IOException {
    String shipping = recipe("A CI gate").get(0) + " -q";
    float[] clean = Material.groove(1, 0.8, 1);
    shell.write("mix.wav", Material.wav(clean, clean)).write("audio/.keep", new byte[0]);
    shell
        .run("mix.wav audio/a.wav --preset master-clip --loudness -9 --push --ceiling -1dBTP")
        .succeeds();
    shell.run(shipping).succeeds();
    shell
        .write("audio/b.wav", Material.wav(clean, new float[clean.length]))
        .run(shipping)
        .fails(3, "b.wav", "silent");
    shell
        .write("audio/b.wav", Material.wav(clean, Signals.of(clean.length, n -> -clean[n])))
        .run(shipping)
        .fails(3, "b.wav", "--min-correlation");
    shell
        .write("audio/b.wav", Material.wav(new float[0], new float[0]))
        .run(shipping)
        .fails(3, "b.wav", "empty");
    shell
        .write("audio/b.wav", Wav.floats(48_000, clean, clean))
        .run(shipping)
        .fails(3, "b.wav", "--rate");
    shell
        .write("audio/b.wav", Wav.without(Material.wav(clean, clean), 9000))
        .run(shipping)
        .fails(1, "b.wav");
    String recorded = recipe("A CI gate").get(1) + " -q";
    shell.write("recordings/a.wav", Material.wav(clean)).run(recorded).succeeds();
    shell.write(
        "recordings/b.wav",
        Material.wav(Signals.of(clean.length, n -> Math.max(-0.5, Math.min(0.5, clean[n])))));
    shell.run(recorded).fails(3, "b.wav", "--max-clipped");
  }

  @Test
  void sampleLibrary() throws IOException {
    shell
        .write("samples/hit.wav", Material.wav(Material.groove(0.1, 0.01, 1)))
        .write("samples/pad.wav", Material.looped(Material.groove(1, 0.9, 2), 11_025, 33_075));
    for (JsonNode file : shell.report(recipe("A sample library").get(0))) {
      assertThat(file.get("chain_reduction_db").asDouble()).isCloseTo(3, within(0.05));
      assertThat(file.at("/after/peak_dbfs").asDouble()).isCloseTo(-1, within(0.01));
    }
    assertThat(Wav.chunks(shell.read("library/pad.wav"))).containsKey("smpl");
  }

  @ParameterizedTest
  @CsvSource({
    "A podcast,episode.wav,episode.mp3,loudness_lufs,-19",
    "An audiobook,chapters/1.wav,acx/1.mp3,rms_dbfs,-20",
    "A music library,music/a/1.wav,levelled/a/1.wav,loudness_lufs,-14"
  })
  void targets(
      String title, String input, String output, String field, double wanted, @TempDir Path folder)
      throws IOException {
    Programs.require("ffmpeg");
    Shell real = new Shell(FileSystems.getDefault());
    real.write(
        folder.resolve(input).toString(),
        Material.wav(
            Material.joined(Material.groove(3, 0.7, 1), Signals.noise(Signals.RATE, 1e-4, 1))));
    for (String line : recipe(title)) {
      Object[] words =
          Stream.of(line.split(" "))
              .map(word -> word.matches(".*[./].*") ? folder.resolve(word) : word)
              .toArray();
      assertThat(real.run("", words).succeeds().err()).doesNotContain("warning");
    }
    assertThat(real.measure(folder.resolve(output).toString(), field))
        .isCloseTo(wanted, within(0.2));
  }

  @Test
  void candidates() throws IOException {
    shell.write("mix.wav", Material.wav(Material.inRoom(Material.groove(1, 0.5, 1), -24)));
    assertThat(shell.report(recipe("Candidates to compare").get(0)))
        .extracting(file -> Math.round(file.at("/after/loudness_lufs").asDouble()))
        .containsExactly(-9L, -7L, -9L, -7L);
  }

  @Test
  void stems() throws IOException {
    shell
        .write("stems/a.wav", Material.wav(Material.groove(1, 0.8, 1)))
        .write("stems/b.wav", Material.wav(Material.groove(1, 0.7, 2)))
        .run(recipe("Stems").get(0))
        .succeeds();
    float[] a = shell.samples("done/a.wav");
    float[] b = shell.samples("done/b.wav");
    assertThat(Signals.db(Signals.truePeak(Signals.of(a.length, n -> a[n] + b[n]))))
        .isCloseTo(-1, within(0.05));
  }

  @Test
  void soundEffects() throws IOException {
    Programs.require("ffmpeg");
    float[] sound = Signals.sine(Signals.RATE / 2, 440.0 / Signals.RATE, 0.05);
    shell
        .write("sfx/a.wav", Material.wav(Material.joined(Material.silence(0.14), sound)))
        .run(recipe("Sound effects").get(0))
        .succeeds();
    assertThat(shell.measure("build/a.ogg", "duration_s")).isCloseTo(0.5, within(0.02));
    assertThat(shell.measure("build/a.ogg", "max_momentary_lufs")).isCloseTo(-18, within(0.2));
  }
}
