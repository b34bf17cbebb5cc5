package clipit.dsp.oversampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.dsp.FloatRounding;
import clipit.dsp.Lanes;
import clipit.dsp.filter.Band;
import clipit.dsp.kernel.Adaa;
import clipit.dsp.kernel.ClampKernel;
import clipit.dsp.kernel.CurveKernel;
import clipit.dsp.kernel.CurveTable;
import clipit.dsp.kernel.CurveTraits;
import clipit.dsp.kernel.SampledCurve;
import clipit.dsp.kernel.TableKernel;
import clipit.dsp.kernel.TanhKernel;
import clipit.testing.Signals;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OversamplerTest {
  private static final int PERIOD = 101;
  private static final CurveTraits PLAIN =
      new CurveTraits(CurveTraits.Texture.CORNERED, 1, 0, 0, false, 0, 0);

  private record Shape(
      CurveKernel kernel, DoubleUnaryOperator curve, DoubleUnaryOperator integral) {}

  private static final DoubleUnaryOperator LOG_COSH =
      u -> Math.abs(u) + Math.log1p(Math.exp(-2 * Math.abs(u))) - Math.log(2);
  private static final DoubleUnaryOperator CLAMP = u -> Math.max(-1, Math.min(1, u));
  private static final DoubleUnaryOperator CLAMP_AREA =
      u -> Math.abs(u) < 1 ? u * u / 2 : Math.abs(u) - 0.5;
  private static final DoubleUnaryOperator WAVY =
      u -> 0.2 * u + Math.sin(Math.PI * u / 2 + 1) - Math.sin(1);
  private static final Shape TANH = new Shape(new TanhKernel(1, 1), Math::tanh, LOG_COSH);
  private static final List<Shape> SHAPES =
      List.of(
          TANH,
          new Shape(
              new TanhKernel(3, 0.8),
              u -> Math.tanh(u * (u < 0 ? 0.8 : 3)),
              u ->
                  u < 0
                      ? LOG_COSH.applyAsDouble(0.8 * u) / 0.8
                      : LOG_COSH.applyAsDouble(3 * u) / 3),
          new Shape(table(Math::tanh, 0), Math::tanh, LOG_COSH),
          new Shape(table(CLAMP, 0, -1, 1), CLAMP, CLAMP_AREA),
          new Shape(new ClampKernel(false), CLAMP, CLAMP_AREA),
          new Shape(
              new ClampKernel(true),
              u -> CLAMP.applyAsDouble(u) - u,
              u -> CLAMP_AREA.applyAsDouble(u) - u * u / 2),
          new Shape(
              table(WAVY, 4),
              WAVY,
              u -> 0.1 * u * u - 2 / Math.PI * Math.cos(Math.PI * u / 2 + 1) - u * Math.sin(1)));

  private static CurveKernel table(DoubleUnaryOperator curve, double period, double... corners) {
    return new TableKernel(new CurveTable(curve, corners, period));
  }

  /** Three tones that repeat after the period. */
  static float[] chord(int frames) {
    return Signals.of(
        frames,
        n ->
            DoubleStream.of(2, 13, 44)
                .map(k -> Math.sin(2 * Math.PI * k * (n % PERIOD) / PERIOD + k) / 3)
                .sum());
  }

  private static double errorAgainstOracle(
      float[] out, Oversampler tuned, PlainOversampler oracle, float gain) {
    double[][] expected = oracle.apply(chord(PERIOD), gain);
    double error = 0;
    // Whole periods of the input, near the start and at the very end.
    for (int last : new int[] {2 * PERIOD, out.length}) {
      double[] period = new double[PERIOD];
      for (int n = last - PERIOD; n < last; n++) {
        period[(n + tuned.reach()) % PERIOD] = out[n] * tuned.outputScale();
      }
      double[][] got = PlainOversampler.bins(period, PERIOD, 0);
      for (int k = 0; k < got.length; k++) {
        error = Math.max(error, Math.hypot(got[k][0] - expected[k][0], got[k][1] - expected[k][1]));
      }
    }
    return error;
  }

  @ParameterizedTest
  @CsvSource({
    "1,true,9000",
    "2,true,16300",
    "2,false,700",
    "4,true,8011",
    "4,false,217",
    "8,true,4001",
    "16,true,9900",
    "32,false,900",
    "64,true,1401"
  })
  void matchesThePlainImplementation(int factor, boolean adaa, int length) {
    Oversampler tuned =
        new FixedOversampler(factor, adaa, new Band(Band.USUAL_EDGE, factor == 8, factor == 16));
    for (Shape shape : SHAPES) {
      float[] out = new float[length];
      tuned.apply(
          new Oversampler.Drive(new SampledCurve(shape.kernel, PLAIN), 6, 0),
          chord(length + 2 * tuned.reach()),
          0,
          out,
          length,
          new Workspace());
      assertThat(
              errorAgainstOracle(
                  out, tuned, new PlainOversampler(factor, adaa, shape.curve, shape.integral), 6))
          .as(shape.kernel.toString())
          .isLessThan(1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 0x1p-23f, 0x1p-20f})
  void kernelsAreAsExactAsAFloatOnEqualAndNearlyEqualNeighbours(float distance) {
    Workspace workspace = new Workspace();
    Lanes lanes = workspace.signal;
    lanes.setColumns(Lanes.COLUMNS);
    for (Shape shape : SHAPES.subList(0, 5)) {
      float[] from = Signals.of(Lanes.WIDTH, n -> Math.pow(-1.045, n - 400));
      for (int n = 0; n < Lanes.WIDTH; n++) {
        lanes.row(0)[n] = from[n];
        lanes.row(1)[n] = from[n] * (1 + distance);
      }
      Adaa.average(shape.kernel, lanes, 1, workspace.spare, workspace.kernels);
      shape.kernel.values(lanes.row(0), Lanes.WIDTH, workspace.kernels);
      for (int n = Lanes.FIRST; n < Lanes.WIDTH; n++) {
        assertThat(lanes.row(0)[n] / shape.curve.applyAsDouble(from[n])).isCloseTo(1, within(6e-7));
        assertThat(
                workspace.spare.row(1)[n]
                    / shape.curve.applyAsDouble(from[n] * (1 + distance / 2.0)))
            .isCloseTo(1, within(8e-7));
      }
    }
  }

  @Test
  void theBenchmarkComputesTheRightAnswer() {
    KernelBenchmark benchmark = new KernelBenchmark();
    assertThat(
            errorAgainstOracle(
                benchmark.wholeOversampler(),
                benchmark.fixed,
                new PlainOversampler(4, true, TANH.curve, TANH.integral),
                4))
        .isLessThan(1e-5);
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
