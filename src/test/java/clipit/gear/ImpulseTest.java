package clipit.gear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.testing.Material;
import clipit.testing.Signals;
import clipit.testing.Wav;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImpulseTest {
  private final Shell shell = new Shell();

  @ParameterizedTest
  @ValueSource(ints = {1, 700, 50_000})
  void nullsAgainstThePlainSumAndLeavesSilenceSilent(int length) throws IOException {
    float[] taps = Signals.noise(length, 0.01, 1);
    float[] input =
        Material.joined(new float[100], Signals.noise(440_000, 0.5, 2), new float[length + 10]);
    shell.write("cab.wav", Material.wav(taps));
    float[] output = shell.process(input, "--impulse cab.wav --output 0");
    for (int n = 100; n < input.length; n += 1999) {
      int at = n;
      double sum =
          IntStream.range(0, Math.min(length, n + 1))
              .mapToDouble(k -> (double) taps[k] * input[at - k])
              .sum();
      assertThat((double) output[n]).isCloseTo(sum, within(2e-6));
    }
    assertThat(Arrays.copyOf(output, 100)).containsOnly(0);
    assertThat(Arrays.copyOfRange(output, output.length - 10, output.length)).containsOnly(0);
  }

  /** Two equal taps have their highest point at 0 Hz, and a response of cos(π·f/rate). */
  @ParameterizedTest
  @ValueSource(ints = {22_050, 44_100, 96_000})
  void responseAtAnotherRateKeepsItsToneAndItsTiming(int rate) throws IOException {
    shell.write("cab.wav", Wav.floats(rate, new float[] {0.2f, 0.2f}));
    double step = 2 * Math.PI * 5000 / Signals.RATE;
    float[] output =
        shell.process(Signals.of(20_000, n -> 0.5 * Math.sin(step * n)), "--impulse cab.wav");
    double turn = Math.PI * 5000 / rate;
    for (int n = 10_000; n < 10_020; n++) {
      assertThat((double) output[n])
          .isCloseTo(0.5 * Math.cos(turn) * Math.sin(step * n - turn), within(1e-4));
    }
  }

  @Test
  void whatCannotServeIsRefused() throws IOException {
    shell
        .write("a.wav", Material.wav(new float[10]))
        .write("stereo.wav", Wav.noise(10, 1))
        .write("long.wav", Wav.floats(1000, new float[10_001]));
    shell.run("a.wav b.wav --impulse a.wav").fails(2, "a.wav: it is silent");
    shell.run("a.wav b.wav --impulse long.wav").fails(2, "long.wav: it is over 10 s long");
    shell
        .run("a.wav b.wav --impulse stereo.wav")
        .fails(1, "the impulse response has 2 channels and the audio 1");
  }
}
