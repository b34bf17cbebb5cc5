package clipit.cli;

import static clipit.testing.Material.inRoom;
import static clipit.testing.Material.joined;
import static clipit.testing.Material.silence;
import static clipit.testing.Material.voice;
import static clipit.testing.Signals.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.testing.Material;
import clipit.testing.Programs;
import clipit.testing.Signals;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a run tells a musician, and what a gate means by it. */
@Tag("slow")
class MessagesTest {
  private static final float[] CHAPTER =
      inRoom(joined(silence(1), voice(3, -20, 1), silence(1), voice(3, -20, 2), silence(2)), -70);

  private final Shell shell = new Shell();

  @Test
  void resultLineIsShortAndVerboseAddsALineForEachStep() throws IOException {
    shell.write("a.wav", Material.wav(Material.groove(2, 0.3, 1)));
    String command = "a.wav b.flac -f --bits 16 --target streaming --highpass 30";
    String line = shell.run(command).succeeds().err();
    assertThat(line).hasLineCount(1).contains("16-bit, -14.0 LUFS", "heard").doesNotContain("mask");
    assertThat(line.length()).isLessThan("a.wav -> b.flac: ".length() + 110);
    assertThat(shell.run(command + " -v").err())
        .containsSubsequence("read:", "high-pass:", "push:", "chain:", "estimate:", "written:");
  }

  @Test
  void hintIsGivenOnceIsHiddenWhenQuietAndFailsNothing() throws IOException {
    shell.write("in/a.wav", Wav.noise(900, 1)).write("in/b.wav", Wav.noise(900, 2));
    String command = "in out -f --format flac --strict";
    assertThat(shell.run(command).succeeds().err()).containsOnlyOnce("hint: with no chain given");
    assertThat(shell.run(command + " -q").succeeds().err()).isEmpty();
    assertThat(shell.run(command + " --drive 1").err()).doesNotContain("hint");
  }

  @Test
  void speechThatIsUnevenOneSidedOrRumblingGetsTheOptionThatMendsIt() throws IOException {
    float[] rumble = Signals.sine(CHAPTER.length, 25.0 / RATE, 0.004);
    shell
        .write("even.wav", Material.wav(CHAPTER))
        .write("uneven.wav", Material.wav(joined(voice(6, -15, 1), voice(6, -28, 2))))
        .write("left.wav", Material.wav(CHAPTER, inRoom(new float[CHAPTER.length], -70)))
        .write("low.wav", Material.wav(Signals.of(rumble.length, n -> CHAPTER[n] + rumble[n])));
    assertThat(shell.run("analyze --target acx even.wav").succeeds().err()).isEmpty();
    assertThat(shell.run("analyze --target acx uneven.wav").err())
        .contains("--level-speech", "--head 1s --tail 3s");
    assertThat(shell.run("analyze --target podcast left.wav").err()).contains("--channels left");
    assertThat(shell.run("analyze --target acx low.wav").err()).contains("--highpass 80");
  }

  @Test
  void summaryCountsTheFilesWithWarnings() throws IOException {
    shell
        .write("in/a.wav", Wav.noise(9000, 1))
        .write("in/b.wav", Wav.without(Wav.noise(9000, 1), 3000));
    assertThat(shell.run("in out").succeeds().err())
        .contains("2 done, 0 skipped, 0 failed, 1 with a warning");
    assertThat(shell.run("analyze in").err()).contains("2 measured");
  }

  @Test
  void brokenLimitNamesTheTimeAndTheChannel() throws IOException {
    float[] left = Signals.sine(5 * RATE, 0.01, 0.1);
    float[] right = left.clone();
    right[3 * RATE + RATE / 2] = 0.9f;
    Arrays.fill(left, RATE, 3 * RATE, 0);
    shell.write("a.wav", Material.wav(left, right));
    shell.run("analyze a.wav --max-peak -3").fails(3, "at 0:03.5 in the right channel");
    shell.run("analyze a.wav --max-true-peak -3").fails(3, "at 0:03.5 in the right channel");
    shell.run("analyze a.wav --max-silence 1").fails(3, "0:01.0", "left channel");
    assertThat(shell.run("analyze a.wav --rate 44.1k --max-silence 9 --max-dc 1%").text())
        .contains("44100", "silence", "DC");
  }

  @Test
  void tableSaysWhenMonoIsCountedTwice() throws IOException {
    shell.write("a.wav", Material.wav(CHAPTER));
    assertThat(shell.run("analyze a.wav --target podcast").text()).contains("two speakers");
    assertThat(shell.run("analyze a.wav").text()).doesNotContain("two speakers");
  }

  @Test
  void mistakesAreToldByTheirCause() throws IOException {
    shell
        .write("a.wav", Wav.noise(900, 1))
        .write("lfs.wav", Wav.text("version https://git-lfs.github.com/spec/v1\noid sha256:0\n"));
    shell.run("analyze lfs.wav").fails(1, "git lfs pull");
    assertThat(shell.run("a.wav b.wav --relative 90..999%").fails(2, "--relative").err())
        .doesNotContain("1000000000");
    assertThat(shell.run("a.wav b.wav --title T").succeeds().err()).contains("--title is for");
  }

  @Test
  void bookMustBeAllMonoOrAllStereo() throws IOException {
    shell.write("in/1.wav", Material.wav(CHAPTER)).write("in/2.wav", Material.wav(CHAPTER));
    shell.run("analyze in --target acx").succeeds();
    shell.write("in/3.wav", Material.wav(CHAPTER, CHAPTER));
    shell.run("analyze in --target acx -q").fails(3, "3.wav", "all mono or all stereo");
    shell.write("6.wav", Material.wav(CHAPTER, CHAPTER, CHAPTER));
    shell.run("analyze 6.wav --target acx -q").fails(3, "only mono or stereo");
  }

  @ParameterizedTest
  @CsvSource({
    "-b:a 192k a.mp3,0",
    "-b:a 64k a.mp3,3",
    "-q:a 0 a.mp3,3",
    "-b:a 256k a.opus,3",
    "a.flac,0"
  })
  void lossyChapterMustBeAConstantMp3(String coding, int status, @TempDir Path folder)
      throws Exception {
    Programs.require("ffmpeg");
    Files.write(folder.resolve("in.wav"), Material.wav(CHAPTER));
    Programs.run(folder, "ffmpeg -v error -i in.wav " + coding);
    Shell.Result result =
        new Shell(FileSystems.getDefault())
            .run("analyze --target acx", folder.resolve(coding.replaceAll(".* ", "")));
    assertThat(result.status()).as(result.err()).isEqualTo(status);
    assertThat(result.err().contains("ACX asks for a constant 192k")).isEqualTo(status != 0);
  }

  @Test
  void noiseFloorIsThatOfPausesAndNotOfAFadeOrOfAGatedVoice() throws IOException {
    float[] noisy = inRoom(joined(voice(3, -20, 1), silence(1), voice(3, -20, 2), silence(4)), -50);
    shell
        .write(
            "faded.wav",
            Material.wav(
                Signals.of(
                    noisy.length, n -> noisy[n] * Math.min(1, (noisy.length - n) / (3.0 * RATE)))))
        .write("gated.wav", Material.wav(joined(voice(3, -20, 1), silence(1), voice(3, -20, 2))));
    assertThat(shell.measure("faded.wav", "noise_floor_dbfs")).isCloseTo(-50, within(0.5));
    shell.run("analyze gated.wav --max-noise-floor -60").succeeds();
  }

  /**
   * In 1.5 s of silence after a tone, the last window is half empty. Of a 4 s tone's 26 windows,
   * the one at the tenth percentile then holds 1.8 s of it.
   */
  @Test
  void loudnessRangeCountsTheSilenceAfterTheEnd() throws IOException {
    shell.write("a.wav", Material.wav(Signals.sine(4 * RATE, 1000.0 / RATE, 0.1)));
    assertThat(shell.measure("a.wav", "loudness_range_lu"))
        .isCloseTo(10 * Math.log10(3 / 1.8), within(0.3));
  }
}
