package clipit.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.testing.Signals;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OversamplerTest {
  private record Shape(CurveTable table, DoubleUnaryOperator curve, DoubleUnaryOperator integral) {}

  private static final DoubleUnaryOperator LOG_COSH =
      u -> Math.abs(u) + Math.log1p(Math.exp(-2 * Math.abs(u))) - Math.log(2);
  private static final DoubleUnaryOperator CLAMP = u -> Math.max(-0.7, Math.min(0.7, u));
  private static final DoubleUnaryOperator WAVY =
      u -> 0.2 * u + Math.sin(Math.PI * u / 2 + 1) - Math.sin(1);

  private static final List<Shape> SHAPES =
      List.of(
          new Shape(CurveTable.tanh(), Math::tanh, LOG_COSH),
          new Shape(new CurveTable(Math::tanh, new double[0], 0), Math::tanh, LOG_COSH),
          new Shape(
              new CurveTable(CLAMP, new double[] {-0.7, 0.7}, 0),
              CLAMP,
              u -> Math.abs(u) < 0.7 ? u * u / 2 : 0.7 * Math.abs(u) - 0.245),
          new Shape(
              new CurveTable(WAVY, new double[0], 4),
              WAVY,
              u -> 0.1 * u * u - 2 / Math.PI * Math.cos(Math.PI * u / 2 + 1) - u * Math.sin(1)));

  private static double errorAgainstOracle(
      Shape shape, int factor, boolean adaa, float[] signal, float gain) {
    Oversampler tuned = Oversampler.of(factor, adaa);
    float[] window = new float[signal.length + 2 * tuned.reach()];
    System.arraycopy(signal, 0, window, tuned.reach(), signal.length);
    float[] out = new float[signal.length];
    tuned.apply(shape.table, gain, window, out, out.length, new Workspace());
    double[] expected =
        new PlainOversampler(factor, adaa, shape.curve, shape.integral).apply(signal, gain);
    return Signals.peak(Signals.of(out.length, n -> out[n] * tuned.outputScale() - expected[n]));
  }

  @ParameterizedTest
  @CsvSource({
    "2,true,16300",
    "2,false,700",
    "4,true,8011",
    "4,true,1",
    "4,false,17",
    "8,true,4001",
    "16,true,1900",
    "32,false,900",
    "64,true,401"
  })
  void matchesThePlainImplementation(int factor, boolean adaa, int length) {
    for (Shape shape : SHAPES) {
      assertThat(errorAgainstOracle(shape, factor, adaa, Signals.noise(length, 1, length), 6))
          .isLessThan(5e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {1e-6f, 1e-3f, 0.5f, 3, 1000})
  void equalAndNearlyEqualNeighboursLoseNoPrecision(float level) {
    float[] creeping = Signals.of(1500, n -> n < 700 ? 1 : 1 + (n - 700) * 3e-8);
    for (Shape shape : SHAPES.subList(0, 3)) {
      // A step of that height crosses the whole curve within the rounding of the filters.
      assertThat(errorAgainstOracle(shape, 4, true, creeping, level))
          .isLessThan(2e-6 * Math.max(level, 1e-3));
    }
  }

  @Test
  void tanhWithoutATableIsAsExactAsAFloat() {
    TanhAreas tanh = new TanhAreas();
    float[] from = Signals.of(Lanes.WIDTH, n -> Math.pow(1.045, n - 400));
    float[] to = Signals.of(Lanes.WIDTH, n -> from[n] * (1 + 0x1p-20));
    float[] areas = new float[Lanes.WIDTH];
    tanh.take(from, 0, Lanes.WIDTH);
    tanh.next(to, 1, areas, Lanes.WIDTH);
    for (int n = Lanes.FIRST; n < Lanes.WIDTH; n++) {
      double exact = Math.tanh(((double) from[n] + to[n]) / 2);
      assertThat(areas[n] / (to[n] - from[n]) / exact).isBetween(1 - 5e-7, 1 + 5e-7);
    }
  }

  @Test
  void theBenchmarkComputesTheRightAnswer() {
    KernelBenchmark benchmark = new KernelBenchmark();
    float[] out = benchmark.wholeOversampler();
    double[] expected =
        new PlainOversampler(4, true, Math::tanh, LOG_COSH).apply(benchmark.window, 4);
    Oversampler tuned = Oversampler.of(4, true);
    assertThat(
            Signals.peak(
                Signals.of(
                    out.length, n -> out[n] * tuned.outputScale() - expected[n + tuned.reach()])))
        .isLessThan(5e-6);
  }

  @Test
  void floatRoundingAgreesWithRint() {
    for (double peak : new double[] {4, 1e5, 0x1p23, 0x1p25, 0x1p31}) {
      for (float value : Signals.noise(20_000, peak, 1)) {
        float half = (float) Math.floor(value) + 0.5f;
        assertThat((double) FloatRounding.nearest(value, 0) + 0.0)
            .isEqualTo(Math.rint(value) + 0.0);
        assertThat((double) FloatRounding.nearest(half, 0) + 0.0).isEqualTo(Math.rint(half) + 0.0);
      }
    }
  }
}
