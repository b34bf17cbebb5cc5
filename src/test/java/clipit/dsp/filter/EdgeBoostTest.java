package clipit.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.dsp.oversampling.Workspace;
import clipit.testing.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeBoostTest {
  private static final int STEP = 4;
  private static final int FRAMES = 2000;

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.1, 0.25, 0.34, 0.39, 0.41, 0.43, 0.45, 0.47, 0.48, 0.487, 0.49})
  void pointsBetweenTheSamplesAreRightUpToTheEdgeOfALowRatesBand(double frequency) {
    Doubler doubler = new Band(Band.edgeAt(16_000), false, false).in();
    Workspace workspace = new Workspace();
    workspace.signal.load(
        Signals.of(FRAMES, n -> Math.sin(2 * Math.PI * frequency * n)), 0, FRAMES, STEP, 1);
    doubler.up(workspace.signal, STEP, workspace.spare);
    int first = 2 * doubler.reach();
    float[] doubled = new float[2 * (FRAMES - first)];
    workspace.signal.store(first, doubled.length, STEP / 2, doubled, 0);
    assertThat(
            Signals.db(
                Signals.peak(
                    Signals.of(
                        doubled.length,
                        n -> doubled[n] - Math.sin(Math.PI * frequency * (first + n))))))
        .isLessThan(-108);
  }
}
