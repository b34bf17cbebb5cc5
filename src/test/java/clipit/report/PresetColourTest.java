package clipit.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.api.Chain;
import clipit.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The presets do what their descriptions say. */
class PresetColourTest {
  private static double[] harmonics(String preset, int hertz, double levelDb) {
    return PresetCharts.harmonicsDb(Chain.preset(preset), hertz, levelDb);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tape-glue",
        "guitar-overdrive",
        "warm-vocal",
        "triode",
        "high-gain",
        "drum-bus",
        "bass-multiband",
        "wavefold",
        "cabinet"
      })
  void fadeIsClean(String preset) {
    assertThat(harmonics(preset, 1000, -60)[0]).isLessThan(-60);
  }

  @Test
  void tapeIsLedByTheThirdHarmonicAndSaturatesDeepBassFirst() {
    double[] middle = harmonics("tape-glue", 1000, -12);
    // The series of tanh gives a third harmonic of a twelfth of the square of what goes in.
    assertThat(middle[2]).isCloseTo(Signals.db(0.1 / 12), within(1.5)).isGreaterThan(middle[1] + 6);
    assertThat(harmonics("tape-glue", 40, -12)[2]).isGreaterThan(middle[2] + 5);
  }
}
