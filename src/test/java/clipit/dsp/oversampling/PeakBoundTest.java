package clipit.dsp.oversampling;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.testing.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PeakBoundTest {
  private static final int LENGTH = 2000;

  private static void assertNoDetectorPasses(float[] signal) {
    Workspace workspace = new Workspace();
    List<TruePeakDetector> detectors = new ArrayList<>(TruePeakDetector.steeper());
    detectors.add(TruePeakDetector.standard());
    for (TruePeakDetector detector : detectors) {
      int count = LENGTH - 2 * detector.reach();
      float peak = detector.detect(signal, detector.reach(), count, 0, new float[count], workspace);
      assertThat(peak).isPositive();
      assertThat(
              detector.detect(
                  signal, detector.reach(), count, 0.999f * peak, new float[count], workspace))
          .isEqualTo(peak);
      assertThat(PeakBound.staysUnder(peak, signal, 0, LENGTH, workspace)).isFalse();
    }
  }

  /** Every sample adds to the point between the middle two, which is over three times as high. */
  @Test
  void holdsForTheSignalThatRisesMost() {
    assertNoDetectorPasses(Signals.of(LENGTH, n -> n % 2 == 0 == n < LENGTH / 2 ? -0.1 : 0.1));
  }

  @Property(seed = "1", tries = 100)
  void holdsForAPeakAtAnyPlace(@ForAll long seed) {
    Random random = new Random(seed);
    double place = 300 + 1400 * random.nextDouble();
    double width = 1 + 5 * random.nextDouble();
    assertNoDetectorPasses(Signals.of(LENGTH, n -> Signals.sinc((n - place) / width)));
  }

  @Test
  void isTightForBass() {
    assertThat(
            PeakBound.staysUnder(
                0.503f, Signals.sine(LENGTH, 0.005, 0.5), 0, LENGTH, new Workspace()))
        .isTrue();
  }
}
