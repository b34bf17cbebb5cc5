package clipit.stage;

import static clipit.testing.Signals.RATE;
import static clipit.testing.Signals.largestDifference;
import static clipit.testing.Streams.through;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import clipit.testing.Signals;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StagesTest {
  private final float[] in = Signals.noise(30_000, 1, 1);

  private float[] signal(IntToDoubleFunction sample) {
    return Signals.of(in.length, sample);
  }

  private float[] lowPass(float[] x, double hertz) {
    double[] state = {0};
    return signal(n -> state[0] += (1 - Math.exp(-2 * Math.PI * hertz / RATE)) * (x[n] - state[0]));
  }

  private float[] dcBlocked(float[] x) {
    double[] last = {0};
    return signal(
        n ->
            last[0] =
                (double) x[n]
                    - (n == 0 ? 0 : x[n - 1])
                    + Math.exp(-2 * Math.PI * 10 / RATE) * last[0]);
  }

  private void assertGives(String spec, float[] expected) {
    assertThat(largestDifference(through(spec, in), expected)).isLessThan(1e-6);
  }

  @Test
  void clipAppliesItsGainsBiasMixAndDcBlocker() {
    double automatic = 1 / (1 + 0.3 * 2);
    float[] mixed =
        signal(
            n ->
                0.3 * in[n]
                    + 0.7 * automatic * 0.5 * (Math.tanh(3 * in[n] / 0.5 + 0.2) - Math.tanh(0.2)));
    assertGives("drive=3x,threshold=0.5x,mix=0.7,bias=0.2,oversample=1", dcBlocked(mixed));
    assertGives("drive=3x,threshold=0.5x,mix=0.7,bias=0.2,oversample=1,dc=off", mixed);
  }

  @ParameterizedTest
  @CsvSource({
    "type=tanh,off",
    "mode=transistor,on",
    "type=asymmetric,on",
    "multiband,off",
    "'multiband,low-type=half-wave',on"
  })
  void dcBlockerIsOnWhereItIsCalledFor(String stage, String dc) {
    assertThat(through(stage, in))
        .isEqualTo(through(stage + ",dc=" + dc, in))
        .isNotEqualTo(through(stage + ",dc=" + (dc.equals("on") ? "off" : "on"), in));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mode=tape,drive=20", "multiband", "overdrive", "crush", "hold,ratio=3"})
  void noMixIsABypass(String stage) {
    assertThat(through(stage + ",mix=0", in)).isEqualTo(in);
  }

  @Test
  void multibandShapesEachBand() {
    float[] low = lowPass(in, 300);
    assertGives(
        "multiband,crossover=300,low-drive=5x,high-type=sigmoid,high-drive=2x,output=0.5x,mix=0.8,oversample=1",
        signal(
            n ->
                0.2 * in[n]
                    + 0.4
                        * (Math.tanh(5 * low[n])
                            + (in[n] - low[n]) / (0.5 + Math.abs(in[n] - low[n])))));
  }

  @Test
  void overdriveShapesThenFilters() {
    float[] toned = lowPass(signal(n -> Math.tanh(8 * in[n] * (in[n] > 0 ? 1.2 : 0.9))), 2000);
    float[] rumble = lowPass(toned, 80);
    assertGives(
        "overdrive,drive=8x,tone=30%,mix=0.6,oversample=1",
        signal(n -> 0.4 * in[n] + 0.3 * (toned[n] - rumble[n])));
  }

  @ParameterizedTest
  @ValueSource(strings = {"overdrive,mix=0.5", "multiband,low-drive=12,mix=0.5"})
  void toneAndTimingDoNotDependOnTheFactor(String stage) {
    for (int bin : new int[] {Signals.bin(100), Signals.bin(9000)}) {
      double[] direct =
          Signals.component(through(stage + ",oversample=1", Signals.tone(bin, 0.001)), bin);
      double[] oversampled =
          Signals.component(through(stage + ",oversample=16", Signals.tone(bin, 0.001)), bin);
      assertThat(oversampled).containsExactly(direct, within(1e-6));
    }
  }

  @Test
  void crushRoundsTiesToEven() {
    assertThat(through("crush,bits=2", new float[] {0.125f, 0.375f, -0.625f, 0.9f}))
        .containsExactly(0, 0.5f, -0.5f, 1);
    assertGives(
        "crush,bits=2.5,mix=0.5",
        signal(n -> (in[n] + Math.rint(in[n] * Math.sqrt(32)) / Math.sqrt(32)) / 2));
  }

  @Test
  void holdCountsFromTheFirstSample() {
    float[] ramp = {1, 2, 3, 4, 5, 6, 7, 8};
    assertThat(through("hold,ratio=2.5", ramp)).containsExactly(0, 0, 3, 3, 5, 5, 5, 8);
    assertThat(through("type=hard,drive=-20,mix=1e-30;hold,rate=17640", ramp))
        .containsExactly(0, 0, 3, 3, 5, 5, 5, 8);
    assertThatThrownBy(() -> through("hold,rate=48kHz", ramp))
        .hasMessageContaining("above the sample rate");
  }

  @Test
  void stagesRunInOrder() {
    assertGives(
        "gain,level=2x;type=hard,oversample=1;dc",
        dcBlocked(signal(n -> Math.max(-1, Math.min(1, 2 * in[n])))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mode=tape", "overdrive", "multiband"})
  void feedbackDiesAwayWithoutDenormals(String stage) {
    float[] out = through(stage, Arrays.copyOf(in, 5 * RATE));
    assertThat(Arrays.copyOfRange(out, 4 * RATE, 5 * RATE)).containsOnly(0);
    assertThat(
            Signals.peak(
                Signals.of(out.length, n -> Math.abs(out[n]) < Float.MIN_NORMAL ? out[n] : 0)))
        .isZero();
  }
}
