package clipit.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.testing.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterDesignTest {
  private static double response(double[] taps, double frequency) {
    double sum = 0;
    for (int i = 0; i < taps.length; i++) {
      sum += taps[i] * Math.cos(2 * Math.PI * frequency * (i - (taps.length - 1) / 2.0));
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"0.4535,false", "0.4535,true", "0.49,false", "0.49,true"})
  void steepFiltersAreFlatAndReject120Decibels(double edge, boolean sealed) {
    double[] taps = Band.taps(edge, sealed);
    for (double frequency = 0; frequency <= edge / 2; frequency += edge / 4000) {
      assertThat(response(taps, frequency)).isCloseTo(1, within(1e-6));
    }
    for (double frequency = sealed ? 0.25 : 0.5 - edge / 2; frequency <= 0.5; frequency += 1e-4) {
      assertThat(Signals.db(Math.abs(response(taps, frequency)))).isLessThan(-120);
    }
  }

  @ParameterizedTest
  @CsvSource({"36,0.125,8,1e-6", "18,0.0625,4,1e-6", "12,0.03125,2,1e-5", "13,0.125,0,0"})
  void fittedFiltersFollowTheirTargetAndStopNearNyquist(
      int length, double edge, int zeros, double leak) {
    double[] taps = FilterDesign.fitted(length, f -> 1 + f * f, edge, zeros);
    for (double frequency = 0; frequency <= edge; frequency += edge / 500) {
      assertThat(response(taps, frequency)).isCloseTo(1 + frequency * frequency, within(1e-6));
      assertThat(zeros == 0 ? 0 : response(taps, 0.5 - frequency)).isCloseTo(0, within(leak));
    }
  }
}
