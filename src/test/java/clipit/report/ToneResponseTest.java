package clipit.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.chain.ChainSpec;
import clipit.chain.PreparedChain;
import org.junit.jupiter.api.Test;

class ToneResponseTest {
  private static ToneResponse response(String chain) {
    return ToneResponse.of(new PreparedChain(ChainSpec.parse(chain)), 2500, 44_100);
  }

  /** sin − sin³/3 is 3/4 of the tone and 1/12 of its third harmonic. */
  @Test
  void showsTheHarmonicsAndTheCycleOfTheEngine() {
    ToneResponse cubic = response("type=cubic,oversample=1");
    assertThat(cubic.decibels(cubic.toneBin)).isCloseTo(20 * Math.log10(0.75), within(0.001));
    assertThat(cubic.decibels(3 * cubic.toneBin))
        .isCloseTo(20 * Math.log10(1 / 12.0), within(0.001));
    double[] cycle = cubic.cycle(512);
    for (int step = 0; step <= 512; step++) {
      double sine = Math.sin(2 * Math.PI * step / 512);
      assertThat(cycle[step]).isCloseTo(sine - sine * sine * sine / 3, within(0.002));
    }
  }

  @Test
  void showsTheAliasingThatOversamplingRemoves() {
    assertThat(response("type=hard,drive=12,oversample=1").aliasingDb()).isBetween(-40.0, -25.0);
    assertThat(response("type=hard,drive=12,oversample=16").aliasingDb()).isLessThan(-100);
  }
}
