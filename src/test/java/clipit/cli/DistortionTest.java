package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.testing.Material;
import clipit.testing.Signals;
import clipit.testing.Wav;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One knob for any chain, a blend around it, and a bound on what is taken. */
class DistortionTest {
  private static final String HARD = "--type hard --oversample 1 ";

  private final Shell shell = new Shell();

  /** This is the negative of the scale-invariant SDR. */
  private static double distortionDb(float[] clean, float[] out) {
    double gain =
        IntStream.range(0, out.length).mapToDouble(n -> (double) clean[n] * out[n]).sum()
            / IntStream.range(0, out.length).mapToDouble(n -> (double) clean[n] * clean[n]).sum();
    return Signals.rmsDb(Signals.of(out.length, n -> out[n] / gain - clean[n]), 0, out.length)
        - Signals.rmsDb(clean, 0, out.length);
  }

  @ParameterizedTest
  @CsvSource({"0.9,3%,-30.46", "0.001,3%,-30.46", "0.3,-50dB,-50", "0.3,-6dB,-6"})
  void clipperAddsWhatWasAskedForAtAnyLevel(double peak, String amount, double decibels)
      throws IOException {
    float[] in = Material.groove(1, peak, 1);
    assertThat(distortionDb(in, shell.process(in, HARD + "--distortion " + amount)))
        .isCloseTo(decibels, within(0.1));
  }

  @Test
  void onAToneItIsTheHarmonicDistortion() throws IOException {
    shell.write("a.wav", Material.wav(Signals.sine(44_100, 0.01, 0.6)));
    // A cubic makes a·sin into (a − a³/4)·sin and a third harmonic of a³/12.
    double expected = Signals.db(0.018 / 0.546);
    assertThat(shell.report("a.wav b.wav --type cubic").at("/0/distortion_db").asDouble())
        .isCloseTo(expected, within(0.02));
    assertThat(shell.run("a.wav c.wav --type cubic --ceiling 0").err())
        .contains("; 3.3% distortion");
  }

  @Test
  void albumAndPipeGetOneDrive() throws IOException {
    float[] loud = Material.groove(1, 0.8, 1);
    float[] soft = Material.groove(1, 0.2, 2);
    shell.write("in/1.wav", Material.wav(loud)).write("in/2.wav", Material.wav(soft));
    JsonNode files = shell.report("in -o out --album --distortion 2% " + HARD);
    assertThat(shell.samples("out/2.wav")).isEqualTo(soft);
    assertThat(files.at("/0/relative_gain_db")).isEqualTo(files.at("/1/relative_gain_db"));
    float[] both = Material.joined(loud, soft);
    assertThat(distortionDb(both, Material.joined(shell.samples("out/1.wav"), soft)))
        .isCloseTo(-34, within(0.15));
    assertThat(
            distortionDb(
                both,
                Wav.samples(
                    shell.piping(Material.wav(both)).run("- - --distortion 2% " + HARD).out())))
        .isCloseTo(-34, within(0.15));
  }

  @Test
  void eachVariantGetsWhatItDrew() throws IOException {
    float[] in = Material.groove(1, 0.5, 1);
    JsonNode files =
        shell
            .write("a.wav", Material.wav(in))
            .report("a.wav -o out --distortion -30..-6dB --variants 4 " + HARD);
    assertThat(files.findValuesAsText("distortion")).doesNotHaveDuplicates().hasSize(4);
    for (JsonNode file : files) {
      assertThat(distortionDb(in, shell.samples(file.get("output").asText())))
          .isCloseTo(file.at("/drawn/options/distortion").asDouble(), within(0.1))
          .isBetween(-30.1, -5.9);
    }
  }

  @Test
  void amountOutOfReachIsAWarningAndAChainWithoutACurveAnError() throws IOException {
    shell.write("a.wav", Material.wav(Signals.sine(20_000, 0.01, 0.01)));
    assertThat(shell.run("a.wav b.wav --mode tape --distortion 0.5%").succeeds().err())
        .containsPattern(
            "cannot reach a distortion of 0.5%: this chain gives at least [45]\\.\\d%");
    assertThat(shell.run("a.wav c.wav --mode tape").err()).endsWith("; coloured throughout\n");
    shell
        .run("a.wav d.wav -c none --distortion 1%")
        .fails(2, "--distortion needs a curve to drive");
    shell.run("a.wav d.wav --distortion 3").fails(2, "is no amount of distortion");
  }

  @Test
  void wetBlendsTheWholeChainInTime() throws IOException {
    float[] in = Material.groove(1, 0.5, 1);
    float[] wet = shell.process(in, "--preset high-gain");
    assertThat(
            Signals.largestDifference(
                shell.process(in, "--preset high-gain --wet 30%"),
                Signals.of(in.length, n -> 0.7 * in[n] + 0.3 * wet[n])))
        .isLessThan(1e-6);
    assertThat(shell.run("in.wav b.wav --preset high-gain --mix 0.5").err())
        .contains("hint: --drive and --mix set every stage alike");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void strokeKeepsItsShapeRatherThanReachALoudness(int most) throws IOException {
    float[] in =
        Signals.of(
            22_050,
            n -> 0.1 * Math.sin(0.04 * n) * (Math.exp(-n / 90.0) + 0.05 * Math.exp(-n / 4400.0)));
    float[] out =
        shell.process(
            in, "-c none --loudness -14LUFS-M --ceiling -1 --strict --max-reduction " + most);
    double gainDb = Signals.rmsDb(out, 15_000, 22_000) - Signals.rmsDb(in, 15_000, 22_000);
    assertThat(Signals.db(Signals.peak(in)) + gainDb).isCloseTo(most - 1, within(0.05));
    assertThat(Signals.db(Signals.peak(out))).isCloseTo(-1, within(0.05));
  }

  @Test
  void pushStopsWhereTheChainHasTakenEnough() throws IOException {
    shell.write("a.wav", Material.wav(Material.groove(1, 0.5, 1)));
    JsonNode file =
        shell.report("a.wav b.wav --loudness -3 --push --max-reduction 4 --strict " + HARD).get(0);
    assertThat(file.get("loudness_gain_db").asDouble())
        .isCloseTo(4 - file.at("/before/peak_dbfs").asDouble(), within(0.1));
    assertThat(file.get("max_reduction_reached").asBoolean()).isTrue();
  }
}
