package clipit.dsp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.dsp.Lanes;
import clipit.dsp.oversampling.Workspace;
import clipit.testing.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrapezoidKernelTest {
  private static final int SLICES = 2000;

  private static double mean(double from, double to, double positive, double negative) {
    double sum = 0;
    for (int slice = 0; slice < SLICES; slice++) {
      double u = from + (to - from) * (slice + 0.5) / SLICES;
      sum += Math.tanh(u * (u < 0 ? negative : positive));
    }
    return sum / SLICES;
  }

  /** A plain trapezoid is off by 6e-4 at such steps, and by far more across the corner. */
  @ParameterizedTest
  @CsvSource({"1,1,3", "1.2,0.8,3", "1.2,0.8,0.1", "0.5,4,0.03", "1.2,0.8,0"})
  void givesTheCurvesMeanUpToItsLargestStep(double positive, double negative, double peak) {
    TrapezoidKernel kernel = new TanhKernel(positive, negative).trapezoids;
    Workspace workspace = new Workspace();
    Lanes lanes = workspace.signal;
    lanes.setColumns(Lanes.COLUMNS);
    float[] from = Signals.noise(Lanes.WIDTH, peak, 1);
    for (int n = 0; n < Lanes.WIDTH; n++) {
      lanes.row(0)[n] = from[n];
      lanes.row(1)[n] = (float) (from[n] + kernel.largestStep() * (n % 5 - 2) / 2);
    }

    kernel.average(lanes, 1, workspace.spare, workspace.kernels);

    for (int n = Lanes.FIRST; n < Lanes.WIDTH; n++) {
      float to = lanes.row(1)[n];
      assertThat((double) workspace.spare.row(1)[n])
          .isCloseTo(mean(from[n], to, positive, negative), within(from[n] * to < 0 ? 1e-5 : 1e-6));
    }
  }
}
