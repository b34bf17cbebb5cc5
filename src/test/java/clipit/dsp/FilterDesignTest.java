package clipit.dsp;

import static clipit.testing.Signals.db;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterDesignTest {
  private static double response(double[] taps, double frequency) {
    double sum = 0;
    for (int i = 0; i < taps.length; i++) {
      sum += taps[i] * Math.cos(2 * Math.PI * frequency * (i - (taps.length - 1) / 2.0));
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void everyStageIsFlatAndRejects120Decibels(int level) {
    double[] taps = Oversampler.halfBand(level);
    double edge = 0.4535 / (2 << level);
    for (double frequency = 0; frequency <= edge; frequency += edge / 1000) {
      assertThat(response(taps, frequency)).isCloseTo(1, within(1e-6));
      assertThat(db(Math.abs(response(taps, 0.5 - frequency)))).isLessThan(-120);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5})
  void filterAfterAveragingUndoesItsDroop(int level) {
    double[] taps = Oversampler.halfBand(level);
    double[] corrected = FilterDesign.afterAveraging(taps);
    for (double frequency = 0; frequency < 0.5; frequency += 0.001) {
      assertThat(response(corrected, frequency) * Math.cos(Math.PI * frequency))
          .isCloseTo(response(taps, frequency), within(1e-12));
    }
  }
}
