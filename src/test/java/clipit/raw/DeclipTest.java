package clipit.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.testing.Material;
import clipit.testing.Signals;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Clipped peaks come back, and nothing else changes. */
class DeclipTest {
  private static final int RATE = Signals.RATE;
  private final Shell shell = new Shell();

  private static float[] notes(double seconds) {
    return Signals.of(
        (int) (seconds * RATE),
        n -> 0.3 * (Math.sin(0.031 * n) + Math.sin(0.0473 * n + 1) + Math.sin(0.0781 * n + 2)));
  }

  private static float[] clipped(float[] samples, double lowest, double highest) {
    return Signals.of(samples.length, n -> Math.max(lowest, Math.min(highest, samples[n])));
  }

  private static double errorDb(float[] one, float[] other) {
    return Signals.rmsDb(Signals.of(one.length, n -> one[n] - other[n]), 0, one.length);
  }

  @Test
  void peaksComeBackAcrossTheGridAndOnlyClippedSamplesMoveOutwards() throws IOException {
    float[] whole = notes(5.6);
    float[] cut = clipped(whole, -0.5, 0.625);
    float[] out = shell.process(cut, "--declip auto -j 1");
    assertThat(errorDb(out, whole)).isLessThan(errorDb(cut, whole) - 25);
    assertThat(IntStream.range(0, cut.length))
        .noneMatch(
            n ->
                cut[n] > 0.624
                    ? out[n] < cut[n]
                    : cut[n] < -0.499 ? out[n] > cut[n] : out[n] != cut[n]);
    shell.piping(Material.wav(cut)).run("- piped.wav --declip auto -j 3").succeeds();
    assertThat(shell.samples("piped.wav")).isEqualTo(out);
  }

  @Test
  void whatIsCleanOrSquareByDesignStays() throws IOException {
    float[] square = Signals.of(RATE, n -> n / 50 % 2 - 0.5);
    for (float[] samples : List.of(notes(1), square, Signals.sine(RATE, 0.25, 1))) {
      assertThat(shell.process(samples, "--declip auto")).isEqualTo(samples);
    }
  }

  @Test
  void clippedPassageIsRestoredUnderALouderOneWhichStays() throws IOException {
    float[] notes = notes(0.5);
    float[] quiet = Signals.of(notes.length, n -> 0.5 * notes[n]);
    float[] whole = Material.joined(quiet, Material.silence(0.2), notes);
    float[] cut = Material.joined(clipped(quiet, -0.25, 0.25), Material.silence(0.2), notes);
    float[] out = shell.process(cut, "--declip auto");
    assertThat(errorDb(out, whole)).isLessThan(errorDb(cut, whole) - 15);
    assertThat(out).endsWith(notes);
  }

  @Test
  void peaksThatALimiterHasBroughtToOneLevelStay() throws IOException {
    // Each half wave gets the gain that puts its highest sample at the level, or else less.
    float[] limited = Signals.of(RATE, n -> 0.7 * Math.sin(0.23 * n) + 0.2 * Math.sin(0.0473 * n));
    for (int start = 0, end = 1; end < RATE; end++) {
      if (limited[end] * limited[start] < 0 || start == 0 && limited[end] < 0) {
        double peak = Signals.peak(Arrays.copyOfRange(limited, start, end));
        for (; start < end; start++) {
          limited[start] *= (float) Math.min(1, 0.6 / peak);
        }
      }
    }
    float[] master =
        Material.joined(
            Arrays.copyOf(limited, RATE - 100), clipped(Signals.sine(30, 0.02, 0.63), -0.6, 0.6));
    assertThat(shell.process(master, "--declip auto --strict")).isEqualTo(master);
  }

  @Test
  void topThatCrossesALoopsSeamStaysLevel() throws IOException {
    float[] loop = clipped(Signals.of(24_000, n -> Math.cos(2 * Math.PI * n / 200)), -0.7, 0.7);
    float[] out = shell.process(loop, "--declip auto --edges loop");
    assertThat(out[0]).isEqualTo(out[out.length - 1]).isEqualTo(0.7f);
    assertThat((double) out[12_000]).isCloseTo(1, within(0.02));
  }

  @Test
  void tracksOfAnAlbumKeepTheirOwnPeaksFromPassToPass() throws IOException {
    float[] notes = notes(0.5);
    List<float[]> tracks = List.of(clipped(notes, -0.5, 0.5), notes, clipped(notes, -0.7, 0.4));
    for (int i = 0; i < tracks.size(); i++) {
      shell.write(i + ".wav", Material.wav(tracks.get(i)));
    }
    shell.run("0.wav 1.wav 2.wav -o out --declip auto --album --normalize -6").succeeds();
    for (int i = 0; i < tracks.size(); i++) {
      float[] alone = shell.process(tracks.get(i), "--declip auto");
      float[] out = shell.samples("out/" + i + ".wav");
      double gain = out[1] / alone[1];
      assertThat(errorDb(out, Signals.of(out.length, n -> gain * alone[n]))).isLessThan(-120);
    }
  }

  @Test
  void anIntegerFileIsLoweredToFitAndIsNotReplacedUnasked() throws IOException {
    float[] whole = notes(1);
    shell.write("a.wav", Material.wav(clipped(Signals.of(RATE, n -> 2 * whole[n]), -1, 1)));
    JsonNode file =
        shell
            .run("a.wav b.wav --declip auto --bits 16 --report -")
            .succeeds()
            .json()
            .at("/files/0");
    assertThat(file.get("declip_gain_db").asDouble())
        .isCloseTo(-0.1 - Signals.db(2 * Signals.peak(whole)), within(0.5));
    assertThat(file.get("ceiling_reduction_db").asDouble()).isZero();
    assertThat(file.get("declipped_share").asDouble())
        .isCloseTo(
            (double) IntStream.range(0, RATE).filter(n -> Math.abs(whole[n]) >= 0.5).count() / RATE,
            within(0.001));
    shell.run("a.wav --in-place --declip auto").fails(1, "as they were recorded");
  }

  @Test
  void loneSamplesOfNarrowBandSpeechAreFoundAndPlaced() throws IOException {
    float[] word = Material.joined(Material.silence(2), Material.voice(0.4, -20, 1));
    shell
        .write("a.wav", Material.wav(word))
        .run("a.wav b.wav --chain none --rate 8k --normalize 0 --bits 16")
        .succeeds();
    shell.run("analyze b.wav --max-clipped 0.001%").succeeds();
    shell
        .run("b.wav c.wav --type hard --drive 3 --output 0 --oversample 1 --adaa off --dither off")
        .succeeds();
    shell.run("analyze c.wav --max-clipped 0.001%").fails(3, "at 0:02.");
  }

  @Test
  void pushIntoClippingGetsAHint() throws IOException {
    String push = "a.wav b.wav -f --preset master-clip --loudness -9 --push";
    assertThat(shell.write("a.wav", Material.wav(notes(1))).run(push).err())
        .doesNotContain("--declip");
    assertThat(shell.write("a.wav", Material.wav(clipped(notes(1), -0.5, 0.5))).run(push).err())
        .contains("--declip");
  }
}
