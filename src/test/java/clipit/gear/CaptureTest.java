package clipit.gear;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import clipit.cli.Shell;
import clipit.key.SettingException;
import clipit.testing.MadeCapture;
import clipit.testing.Material;
import clipit.testing.Signals;
import clipit.testing.Wav;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class CaptureTest {
  private static final int RATE = 48_000;
  private static final MadeCapture PLAIN = new MadeCapture(4, 3, "Tanh", false, 1);

  private final Shell shell = new Shell();

  static Stream<MadeCapture> kinds() {
    return Stream.of(
        PLAIN,
        new MadeCapture(5, 2, "Tanh", true, 1),
        new MadeCapture(8, 6, "LeakyReLU", false, 16),
        new MadeCapture(1, 1, "ReLU", false, 1),
        new MadeCapture(2, 3, "Hardtanh", false, 2),
        new MadeCapture(2, 3, "Sigmoid", false, 1),
        new MadeCapture(5));
  }

  private float[] play(String json, float[] input, int rate, String options) throws IOException {
    shell.write("amp.nam", json.getBytes(UTF_8)).write("in.wav", Wav.floats(rate, input));
    shell.run("in.wav out.wav -f --capture amp.nam " + options).succeeds();
    return shell.samples("out.wav");
  }

  private static double nullDb(float[] found, float[] wanted) {
    return Signals.rmsDb(Signals.of(found.length, n -> found[n] - wanted[n]), 0, found.length)
        - Signals.rmsDb(wanted, 0, wanted.length);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void nullsAgainstThePlainNetworkAndLeavesSilenceSilent(MadeCapture capture) throws IOException {
    float[] input = Material.joined(new float[3000], Signals.noise(70_001, 0.8, 1));
    float[] output = play(capture.json(), input, RATE, "--oversample 1");
    assertThat(nullDb(output, capture.play(input))).isLessThan(-90);
    assertThat(Arrays.copyOf(output, 3000)).containsOnly(0);
  }

  @Test
  void largestModelOfAContainerIsPlayed() throws IOException {
    String container =
        "{\"architecture\":\"SlimmableContainer\",\"config\":{\"submodels\":[{\"max_value\":1,\"model\":%s},{\"max_value\":0.5,\"model\":%s}]}}";
    float[] input = Signals.noise(2000, 0.5, 1);
    assertThat(
            nullDb(
                play(
                    container.formatted(PLAIN.json(), new MadeCapture(2).json()),
                    input,
                    RATE,
                    "--oversample 1"),
                PLAIN.play(input)))
        .isLessThan(-90);
  }

  /** An LSTM's blocks overlap on the way down, and must not be played twice. */
  @ParameterizedTest
  @CsvSource({"true,44100,4", "false,44100,2", "false,96000,1", "true,96000,2"})
  void toneAndTimingAreTheSameAtAnyRateAndOnAnyThreads(boolean recurrent, int rate, int factor)
      throws IOException {
    MadeCapture capture = recurrent ? new MadeCapture(3) : PLAIN;
    DoubleUnaryOperator note =
        t -> 0.3 * Math.sin(2 * Math.PI * 300 * t) * Math.pow(Math.sin(Math.PI * t / 2), 2);
    float[] own = capture.play(Signals.of(2 * RATE, n -> note.applyAsDouble((double) n / RATE)));
    float[] input = Signals.of(2 * rate, n -> note.applyAsDouble((double) n / rate));
    float[] output = play(capture.json(), input, rate, "-j 1 --oversample " + factor);
    // All of these rates have a frame at each 300th of a second.
    assertThat(
            nullDb(
                Signals.of(600, n -> output[n * rate / 300]),
                Signals.of(600, n -> own[n * RATE / 300])))
        .isLessThan(-70);
    assertThat(play(capture.json(), input, rate, "-j 3 --oversample " + factor)).isEqualTo(output);
  }

  @Test
  void phasesAliasFarLess() throws IOException {
    int bin = 1201;
    float[] tone =
        Signals.of(4 * Signals.PERIOD, n -> 6 * Math.sin(2 * Math.PI * bin * n / Signals.PERIOD));
    double[] aliasing = new double[2];
    for (int i = 0; i < 2; i++) {
      aliasing[i] =
          Signals.aliasingDb(play(PLAIN.json(), tone, RATE, i == 0 ? "--oversample 1" : ""), bin);
    }
    assertThat(aliasing[0]).isGreaterThan(-50);
    assertThat(aliasing[1]).isLessThan(aliasing[0] - 24);
  }

  @Test
  void loopIsOneTurnOfAnEndlessRepetition() throws IOException {
    float[] turn = Signals.noise(500, 0.5, 1);
    float[] endless = PLAIN.play(Signals.of(5000, n -> turn[n % turn.length]));
    assertThat(
            nullDb(
                play(PLAIN.json(), turn, RATE, "--oversample 1 --edges loop"),
                Arrays.copyOfRange(endless, 4500, 5000)))
        .isLessThan(-90);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "gated":false | "conv_pre_film":{"active":true} | it uses 'conv_pre_film'
          "gated":false | "gating_mode":"blended" | 'gating_mode'
          "gated":false | "groups_input":2 | it uses 'groups_input'
          "head":null | "condition_dsp":{} | it uses 'condition_dsp'
          Tanh | Softsign | the activation 'Softsign'
          WaveNet | ConvNet | the architecture 'ConvNet'
          0.5.4 | 0.9.0 | version '0.9.0'
          300 | 1073741824 | looks back over 2 s
          "channels":4 | "channels":400 | fewer weights
          "weights":[ | "weights":[1, | more weights
          "weights":[ | "weights":[NaN, | no number
          48000 | "fast" | 'sample_rate' is missing or damaged
          "head":null | "head":[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[ | nested too deep
          NaN}} | 1 | cut off or damaged
          """)
  void whatCannotBePlayedIsRefusedByNameAndCause(String old, String changed, String cause)
      throws IOException {
    shell
        .write("bad.nam", PLAIN.json().replace(old, changed).getBytes(UTF_8))
        .write("a.wav", Wav.noise(100, 1));
    shell.run("a.wav b.wav --capture bad.nam").fails(2, "bad.nam", cause);
    assertThat(shell.path("b.wav")).doesNotExist();
  }

  @Test
  void networkThatBlowsUpWritesNothing() throws IOException {
    shell
        .write(
            "a.nam",
            PLAIN.json().replaceFirst("[-\\d.E]+],\"sample", "1e6],\"sample").getBytes(UTF_8))
        .write("a.wav", Wav.noise(1000, 1));
    shell.run("a.wav b.wav --capture a.nam").fails(1, "network blows up");
    assertThat(shell.path("b.wav")).doesNotExist();
  }

  @Test
  void folderGivesEachOutputItsCapturesNameAndUpdatesByContent() throws IOException {
    shell
        .write("amps/Lead, \"#1\"; a|b..c.nam", PLAIN.json().getBytes(UTF_8))
        .write("amps/clean.nam", new MadeCapture(2).json().getBytes(UTF_8));
    shell.write("di/a.wav", Wav.floats(RATE, Signals.noise(2000, 0.3, 1)));
    String command =
        "di -o out --capture amps --variants all --update --report r.csv --report r.html";
    JsonNode lead = shell.report(command).get(0);
    assertThat(lead.get("output").asText()).isEqualTo("out/a_Lead, \"#1\"; a|b..c.wav");
    assertThat(lead.at("/capture_gear/0").asText()).isEqualTo("Make Model");
    assertThat(new String(shell.read("r.csv"), UTF_8)).contains(",'=<b>Lead,");
    assertThat(new String(shell.read("r.html"), UTF_8)).contains("=&lt;b&gt;Lead");
    shell.run("di/a.wav again.wav --chain", lead.get("chain").asText()).succeeds();
    assertThat(shell.read("again.wav")).isEqualTo(shell.read(lead.get("output").asText()));
    shell.write("amps/clean.nam", new MadeCapture(3).json().getBytes(UTF_8));
    assertThat(shell.report(command).findValuesAsText("status")).containsExactly("skipped", "ok");
  }

  @Test
  void chainFileFindsItsFilesBesideIt() throws IOException {
    shell
        .write("rig/My Amp.nam", PLAIN.json().getBytes(UTF_8))
        .write("rig/a.chain", Wav.text("CAPTURE, File = My Amp.nam # \"lead\n"));
    shell.write("a.wav", Wav.noise(100, 1));
    assertThat(shell.run("a.wav b.wav -n --chain-file rig/a.chain").succeeds().text())
        .contains("capture,file=\"rig/My Amp.nam\",drive=0dB");
    shell
        .run("a.wav b.wav --chain-file rig/a.chain --delta")
        .fails(2, "--delta cannot tell a capture's distortion");
    shell.run("a.wav b.wav -c capture").fails(2, "capture needs a file");
  }

  @Test
  void damageGivesACaptureOrACleanError() throws IOException {
    Random random = new Random(3);
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
      StringBuilder text = new StringBuilder(PLAIN.json());
      int at = random.nextInt(round % 2 == 0 ? 480 : text.length());
      text.replace(
          at,
          at + random.nextInt(6),
          List.of("", "0", "-1", "999999", "1e99", "[]", "{}", "null", "\"", ",", "\0")
              .get(random.nextInt(11)));
      try {
        assertThat(Capture.read(new ByteArrayInputStream(text.toString().getBytes(UTF_8))).rate())
            .isPositive();
      } catch (SettingException e) {
        assertThat(e.getMessage()).hasLineCount(1).hasSizeLessThan(300);
        refused++;
      }
    }
    assertThat(refused).isBetween(700, 1499);
  }
}
