package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.testing.Material;
import clipit.testing.Signals;
import clipit.testing.Wav;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgesTest {
  /** Whole periods of 441 frames, starting far from zero. */
  private static final float[] TONE =
      Signals.of(50 * 441, n -> 0.7 * Math.sin(2 * Math.PI * n / 441 + 1));

  private final Shell shell = new Shell();

  static List<String> chains() {
    return List.of(
        "--preset tape-glue",
        "--preset guitar-overdrive",
        "-c multiband;drive=12",
        "--type hard --drive 9 --output 0 --ceiling -1dBTP");
  }

  private float[] steadyTurn(float[] turn, String chain) throws IOException {
    int turns = 1 + 20_000 / turn.length;
    float[] out =
        shell.process(Signals.of((2 * turns + 1) * turn.length, n -> turn[n % turn.length]), chain);
    return Arrays.copyOfRange(out, turns * turn.length, (turns + 1) * turn.length);
  }

  @ParameterizedTest
  @MethodSource("chains")
  void loopIsOneTurnOfAnEndlessRepetitionHoweverShort(String chain) throws IOException {
    for (float[] turn : List.of(TONE, Signals.of(37, n -> 0.7 * Math.cos(2 * Math.PI * n / 37)))) {
      float[] expected = steadyTurn(turn, chain);
      assertThat(Signals.largestDifference(shell.process(turn, chain + " --edges loop"), expected))
          .isLessThan(1e-4);
      assertThat(
              Signals.largestDifference(shell.process(turn, chain + " --edges silence"), expected))
          .isGreaterThan(3e-3);
    }
  }

  @ParameterizedTest
  @MethodSource("chains")
  void markedLoopsAreSteadyAndTheirJoinsDoNotClick(String chain) throws IOException {
    byte[] wav = Material.looped(TONE, 441, 1323, 4410, 8820);
    shell.write("a.wav", wav).run("a.wav b.wav " + chain).succeeds();
    float[] out = shell.samples("b.wav");
    float[] steady = steadyTurn(TONE, chain);
    for (int[] loop : new int[][] {{441, 1323}, {4410, 8820}}) {
      assertThat(
              Signals.largestDifference(
                  Arrays.copyOfRange(out, loop[0], loop[1]),
                  Arrays.copyOfRange(steady, loop[0], loop[1])))
          .isLessThan(1e-4);
    }
    float[] error = Signals.of(out.length, n -> out[n] - steady[n]);
    assertThat(Signals.peak(Signals.of(20_000, n -> error[n + 201] - error[n + 200])))
        .isLessThan(4e-3);
    assertThat(shell.piping(wav).run("- - " + chain).succeeds().out())
        .isEqualTo(shell.read("b.wav"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"aiff", "flac", "caf", "w64"})
  void everyFormatMarksItsLoop(String kind) throws IOException {
    shell
        .write("a.wav", Material.looped(TONE, 0, TONE.length))
        .run("a.wav -c none --bits 24 b." + kind)
        .succeeds();
    shell.run("b." + kind + " c.wav --bits 32f --preset tape-glue").succeeds();
    assertThat(
            Signals.largestDifference(
                shell.samples("c.wav"), steadyTurn(TONE, "--preset tape-glue")))
        .isLessThan(1e-4);
  }

  @Test
  void loopsOutsideTheFileOrOverEachOtherLoseNoFrameAndUnclippedAudioStaysExact()
      throws IOException {
    shell.write(
        "a.wav",
        Material.looped(TONE, 100, 900, 500, 2000, 900, 901, 9000, 99_999, 200_000, 300_000, 7, 3));
    JsonNode file = shell.report("a.wav b.wav --type hard --ceiling -1").get(0);
    assertThat(shell.read("b.wav")).isEqualTo(shell.read("a.wav"));
    assertThat(file.get("after")).isEqualTo(file.get("before"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"drum-bus", "warm-vocal", "guitar-overdrive"})
  void oneShotStillEndsInSilenceAndOnlyItsEndIsTouched(String preset) throws IOException {
    float[] kick =
        Signals.of(6600, n -> 0.9 * Math.sin(n * 0.0078) * Math.min(1, (6599 - n) / 880.0));
    float[] left = shell.process(kick, "--edges silence --preset " + preset);
    float[] faded = shell.process(kick, "--preset " + preset);
    assertThat(Math.abs(left[6599])).isGreaterThan(0.003f);
    assertThat(faded[6599]).isZero();
    assertThat(Arrays.mismatch(faded, left)).isBetween(6350, 6450);
    assertThat(shell.process(TONE, "--preset " + preset))
        .isEqualTo(shell.process(TONE, "--edges silence --preset " + preset));
  }

  @ParameterizedTest
  @MethodSource("chains")
  void gaplessTracksJoinAsTheWholeInNaturalOrderEvenInPlace(String chain) throws IOException {
    float[] whole = Material.groove(2, 0.9, 1);
    int[] cuts = {0, 33_100, 33_140, 33_140, 70_000, whole.length};
    String[] names = {"1", "2", "03", "10", "10b"};
    float[][] outputs = new float[names.length][];
    for (int i = 0; i < names.length; i++) {
      shell.write(
          "in/" + names[i] + ".wav", Material.wav(Arrays.copyOfRange(whole, cuts[i], cuts[i + 1])));
    }
    shell.run("in --in-place --edges gapless " + chain).succeeds();
    for (int i = 0; i < names.length; i++) {
      outputs[i] = shell.samples("in/" + names[i] + ".wav");
    }
    assertThat(Signals.largestDifference(Material.joined(outputs), shell.process(whole, chain)))
        .isLessThan(5e-5);
  }

  @Test
  void neighboursOfAnotherRateOrUnreadableAreNotJoinedAndMetersCountOwnFramesOnly()
      throws IOException {
    float[] quiet = Signals.of(30_000, n -> TONE[n % 441] / 10);
    shell
        .write("in/1.wav", Wav.floats(48_000, TONE))
        .write("in/2.wav", Material.wav(TONE))
        .write("in/3.wav", new byte[9])
        .write("in/4.wav", Material.wav(TONE))
        .write("in/5.wav", Material.wav(quiet));
    String chain = " --type hard --threshold -9 --dc on";
    JsonNode files = shell.run("in out --edges gapless --report -" + chain).json().get("files");
    assertThat(files.findValuesAsText("status")).containsExactly("ok", "ok", "failed", "ok", "ok");
    assertThat(shell.samples("out/2.wav")).isEqualTo(shell.process(TONE, chain));
    assertThat(files.at("/4/chain_reduction_db").asDouble()).isZero();
    assertThat(files.at("/4/stages/0/reduced_share").asDouble()).isZero();
  }
}
