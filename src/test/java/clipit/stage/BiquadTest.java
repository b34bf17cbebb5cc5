package clipit.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.testing.Signals;
import clipit.testing.Streams;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BiquadTest {
  private static double gainDb(String filter, double hertz) {
    float[] tone = Signals.sine(Signals.RATE, hertz / Signals.RATE, 0.1);
    float[] out = Streams.through("filter," + filter, tone);
    return Signals.rmsDb(out, 22_050, 44_100) - Signals.rmsDb(tone, 22_050, 44_100);
  }

  /** A pass has a gain of q at its corner, and a shelf half of its level. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kind=lowpass,frequency=500,q=2 | 500 | 6.02
          kind=lowpass,frequency=100 | 1000 | -40.03
          kind=highpass,frequency=200 | 200 | -3.01
          kind=highpass,frequency=200 | 20 | -40
          kind=bell,frequency=800,q=4,level=-7 | 800 | -7
          kind=bell,frequency=800,q=4,level=-7 | 80 | 0
          kind=low-shelf,frequency=400,level=6 | 400 | 3
          kind=low-shelf,frequency=400,level=6 | 20 | 6
          kind=high-shelf,frequency=400,level=-10 | 400 | -5
          kind=high-shelf,frequency=400,level=-10 | 10000 | -10
          kind=lowpass,frequency=20kHz | 19844 | -3.01
          """)
  void gainIsThatOfTheAnalogueFilter(String filter, double hertz, double expected) {
    assertThat(gainDb(filter, hertz)).isCloseTo(expected, within(0.05));
  }

  @Test
  void ringingEndsInTrueSilence() {
    float[] click = Signals.of(3 * Signals.RATE, n -> n == 0 ? 1 : 0);
    float[] out = Streams.through("filter,kind=bell,frequency=300,q=5,level=12", click);
    assertThat(Signals.peak(Arrays.copyOfRange(out, 100, 1000))).isPositive();
    assertThat(Arrays.copyOfRange(out, 2 * Signals.RATE, out.length)).containsOnly(0);
  }

  @Test
  void loopIsOneTurnOfAnEndlessRepetition() throws IOException {
    float[] turn = Signals.noise(4000, 0.3, 1);
    String chain = "-c filter,kind=bell,frequency=40,q=8,level=12";
    float[] endless =
        new Shell()
            .process(
                Signals.of(100 * turn.length, n -> turn[n % turn.length]),
                chain + " --edges silence");
    assertThat(
            Signals.largestDifference(
                new Shell().process(turn, chain + " --edges loop"),
                Arrays.copyOfRange(endless, 396_000, 400_000)))
        .isLessThan(1e-6);
  }

  @Test
  void passHasNoLevel() {
    new Shell()
        .run("a.wav b.wav -c filter,kind=lowpass,level=3")
        .fails(2, "unknown key 'level' for filter");
  }
}
