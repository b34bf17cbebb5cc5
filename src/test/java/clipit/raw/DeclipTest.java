package clipit.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.testing.Material;
import clipit.testing.Signals;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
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
