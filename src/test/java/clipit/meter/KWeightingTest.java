package clipit.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.testing.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KWeightingTest {
  /** The two filters as ITU-R BS.1770 lists them for 48 kHz: numerator, denominator, and again. */
  private static final double[][] LISTED = {
    {1.53512485958697, -2.69169618940638, 1.19839281085285},
    {1, -1.69065929318241, 0.73248077421585},
    {1, -2, 1},
    {1, -1.99004745483398, 0.99007225036621}
  };

  private static double listedDb(double hertz) {
    double w = 2 * Math.PI * hertz / 48_000;
    double decibels = 0;
    for (int i = 0; i < LISTED.length; i++) {
      double[] c = LISTED[i];
      double size = Math.hypot(c[1] + (c[0] + c[2]) * Math.cos(w), (c[0] - c[2]) * Math.sin(w));
      decibels += (i % 2 == 0 ? 1 : -1) * Signals.db(size);
    }
    return decibels;
  }

  @ParameterizedTest
  @CsvSource({
    "1000,0.15",
    "3000,0.15",
    "8000,0.03",
    "11025,0.03",
    "16000,0.02",
    "32000,0.02",
    "44100,0.02",
    "192000,0.04"
  })
  void respondsAtAnyRateAsTheListedFiltersDo(int rate, double tolerance) {
    for (int hertz = 100; hertz < Math.min(20_000, 0.45 * rate); hertz += hertz / 5) {
      float[] tone = Signals.sine(2 * rate, (double) hertz / rate, Math.sqrt(2));
      KWeighting filter = new KWeighting(rate);
      filter.addEnergy(0, tone, 0, rate);
      assertThat(10 * Math.log10(filter.addEnergy(0, tone, rate, 2 * rate) / rate))
          .as("%d Hz", hertz)
          .isCloseTo(listedDb(hertz), within(tolerance));
    }
  }
}
