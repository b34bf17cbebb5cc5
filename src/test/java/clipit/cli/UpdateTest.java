package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.key.Setting;
import clipit.render.settings.Delivery;
import clipit.testing.Material;
import clipit.testing.Programs;
import clipit.testing.Signals;
import clipit.testing.Wav;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class UpdateTest {
  private final Shell shell = new Shell();

  @BeforeEach
  void writeInputs() throws IOException {
    for (int track = 1; track <= 4; track++) {
      change(track, track);
    }
  }

  private void change(int track, int seed) throws IOException {
    shell.write("in/" + track + ".wav", Material.wav(Material.groove(0.5, 0.5, seed)));
  }

  /** The first letters of the names of the files that were written. */
  private String redone(String options) throws IOException {
    StringBuilder names = new StringBuilder();
    for (JsonNode file : shell.report("in -o out --update --mode tape " + options)) {
      names.append(
          file.get("status").asText().equals("ok")
              ? file.get("input").asText().substring(3, 4)
              : "");
    }
    return names.toString();
  }

  private void assertSameAsAFreshRun(String options) throws IOException {
    shell.run("in -o fresh -f --mode tape " + options).succeeds();
    for (String name : shell.tree("fresh")) {
      assertThat(shell.read("out/" + name)).as(name).isEqualTo(shell.read("fresh/" + name));
    }
  }

  @Test
  void redoesWhatChangedInContentOrSettingsButNotInTime() throws IOException {
    assertThat(redone("")).isEqualTo("1234");
    assertThat(redone("-j 1")).isEmpty();
    Files.setLastModifiedTime(shell.path("in/1.wav"), FileTime.fromMillis(0));
    change(2, 9);
    byte[] edited = shell.read("out/3.wav");
    edited[999]++;
    shell.write("out/3.wav", edited);
    Files.delete(shell.path("out/4.wav"));
    assertThat(shell.run("in -o out --update --mode tape -n").text())
        .containsOnlyOnce("up to date");
    assertThat(redone("")).isEqualTo("234");
    for (String setting :
        List.of(
            "--drive 1",
            "--bits 16",
            "--bits 16 --dither off",
            "--edges loop",
            "--strict",
            "--drive 1..2",
            "--drive 1..2 --seed 1")) {
      assertThat(redone(setting)).as(setting).isEqualTo("1234");
    }
  }

  @Test
  void outputWithoutARecordNeedsForceButADamagedRecordCostsOnlyARedo() throws IOException {
    shell.write("out/1.wav", Wav.text("mine"));
    assertThat(
            shell
                .run("in -o out --update -q --mode tape")
                .fails(1, "no record", "--force")
                .status())
        .isEqualTo(1);
    assertThat(shell.read("out/1.wav")).isEqualTo(Wav.text("mine"));
    assertThat(redone("--force")).isEqualTo("1");
    List<String> records = shell.tree("out/.clipit");
    String[] damage = {
      "", "clipit record 2\n", "clipit record 1\n1:1\nzz\n0\n0\n", "\0".repeat(9999)
    };
    for (int i = 0; i < 4; i++) {
      shell.write("out/.clipit/" + records.get(i), Wav.text(damage[i]));
    }
    assertThat(redone("")).isEqualTo("1234");
  }

  @Test
  void albumIsRedoneWholeInEveryShard() throws IOException {
    String album = "--album --loudness -20";
    assertThat(redone(album + " --shard 1/2") + redone(album + " --shard 2/2")).hasSize(4);
    assertThat(redone(album)).isEmpty();
    change(5, 5);
    assertThat(redone(album + " --shard 1/2") + redone(album + " --shard 2/2")).hasSize(5);
    assertSameAsAFreshRun(album);
  }

  @Test
  void gaplessRedoesTheNeighboursThatFiltersCanFeel() throws IOException {
    shell.write("in/2.wav", Material.wav(Signals.noise(9, 0.5, 1)));
    redone("--edges gapless");
    change(1, 7);
    assertThat(redone("--edges gapless")).isEqualTo("123");
    change(5, 5);
    assertThat(redone("--edges gapless")).isEqualTo("45");
    Files.delete(shell.path("in/4.wav"));
    assertThat(redone("--edges gapless")).isEqualTo("35");
    assertSameAsAFreshRun("--edges gapless");
  }

  @Test
  void listedFilesKeepTheirFoldersAndShareTheRecordsOfAWholeRun() throws IOException {
    shell.write("in/deep/er/a.wav", shell.read("in/1.wav"));
    Files.setLastModifiedTime(shell.path("in/deep/er/a.wav"), FileTime.fromMillis(1_000_000));
    String options = " -o out --update --suffix _hot --format flac --keep-times --bits 16";
    shell
        .piping(Wav.text("./in/deep/er/a.wav\n"))
        .run("--files-from - --base in" + options)
        .succeeds();
    assertThat(shell.read("out/deep/er/a_hot.flac")).startsWith(Wav.text("fLaC"));
    assertThat(Files.getLastModifiedTime(shell.path("out/deep/er/a_hot.flac")).toMillis())
        .isEqualTo(1_000_000);
    assertThat(shell.run("in" + options).err()).contains("4 done, 1 skipped");
    shell.run("in/1.wav --base in/deep" + options).fails(2, "not below");
  }

  @Test
  void outputsBesideTheirInputsAreNotTakenForInputs() throws IOException {
    assertThat(shell.run("in -o in --suffix _hot --update").succeeds().err()).contains("4 done");
    change(2, 9);
    assertThat(shell.run("in -o in --suffix _hot --update").succeeds().err())
        .contains("1 done, 3 skipped");
  }

  /** A setting that is declared without an example here fails the test. */
  @Test
  void everyDeclaredSettingRedoesTheOutputs() throws IOException {
    Map<String, String> examples =
        Map.ofEntries(
            Map.entry("target", "|streaming"),
            Map.entry("relative", "|peak"),
            Map.entry("loudness", "|-20"),
            Map.entry("push", "--loudness -20|"),
            Map.entry("normalize", "|-1"),
            Map.entry("album", "--normalize -1|"),
            Map.entry("album-per-folder", "--normalize -1|"),
            Map.entry("stems", "--normalize -1|"),
            Map.entry("declip", "|-20dB"),
            Map.entry("highpass", "|80"),
            Map.entry("track", "|1"),
            Map.entry("trim", "|auto"),
            Map.entry("head", "|1s"),
            Map.entry("tail", "|1s"),
            Map.entry("level-speech", "|"),
            Map.entry("fade-in", "|5ms"),
            Map.entry("fade-out", "|5ms"),
            Map.entry("max-gain", "--normalize -1|3"),
            Map.entry("max-reduction", "--normalize -1|3"),
            Map.entry("distortion", "|3%"),
            Map.entry("wet", "|30%"),
            Map.entry("dual-mono", "--loudness -20|"),
            Map.entry("ceiling", "|-1"),
            Map.entry("edges", "|loop"),
            Map.entry("layout", "|tracks"),
            Map.entry("rate", "|48k"),
            Map.entry("channels", "|2"),
            Map.entry("bitrate", "--format mp3|64k"),
            Map.entry("id3", "--format mp3|2.4"),
            Map.entry("bits", "|16"),
            Map.entry("dither", "|off"),
            Map.entry("delta", "|"),
            Map.entry("strict", "|"));
    for (Setting<?> setting : Delivery.SETTINGS) {
      assertThat(examples).containsKey(setting.name());
      String[] parts = examples.get(setting.name()).split("\\|", -1);
      if (parts[0].contains("mp3") && !Programs.has("ffmpeg")) {
        continue;
      }
      String changed = parts[0] + " --" + setting.name() + " " + parts[1];
      redone(parts[0]);
      assertThat(redone(changed)).as(changed).isEqualTo("1234");
      assertThat(redone(changed)).as(changed).isEmpty();
    }
  }
}
