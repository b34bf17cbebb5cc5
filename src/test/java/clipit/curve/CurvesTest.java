package clipit.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.key.Settings;
import clipit.testing.ChainTexts;
import clipit.testing.Signals;
import clipit.testing.Streams;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
  private static final float[] POINTS = {-5.3f, -1.1f, -0.4f, 0.2f, 0.9f, 1.1f, 2.7f};

  static Stream<CurveType> curves() {
    return Stream.concat(Curves.TYPES.stream(), Curves.MODES.stream());
  }

  private static String selector(CurveType type) {
    return (Curves.MODES.contains(type) ? "mode=" : "type=") + type.name();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "values.txt", delimiter = '|')
  void hasTheValuesOfItsFormula(String curve, String values) {
    String[] expected = values.split(" ");
    float[] shaped = Streams.through(curve + ",threshold=0,output=0,dc=off,oversample=1", POINTS);
    for (int i = 0; i < POINTS.length; i++) {
      assertThat((double) shaped[i]).isCloseTo(Double.parseDouble(expected[i]), within(2e-6));
    }
  }

  @Property(seed = "1", tries = 30)
  void everyCurveIsContinuousAndOddWhereItClaims(@ForAll long seed) {
    Random random = new Random(seed);
    for (CurveType type : curves().toList()) {
      Curve curve = type.curve(new Settings(type.keys(), ChainTexts.values(type.keys(), random)));
      // No slope is above 1000, so a larger step than that explains is a jump.
      for (double corner : curve.corners()) {
        assertThat(curve.at(corner + 1e-9))
            .as(type.name())
            .isCloseTo(curve.at(corner - 1e-9), within(1e-5));
      }
      double asymmetry = 0;
      for (double u = random.nextDouble() / 100; u < 9; u += 0.01) {
        assertThat(Math.abs(curve.at(u + 1e-5) - curve.at(u))).as(type.name()).isLessThan(1e-2);
        asymmetry = Math.max(asymmetry, Math.abs(curve.at(u) + curve.at(-u)));
      }
      assertThat(asymmetry == 0).as(type.name()).isEqualTo(curve.isOdd());
    }
  }

  @Property(seed = "2", tries = 6)
  void theEngineFollowsEveryCurveWithAnyKeysAndBias(@ForAll long seed) {
    Random random = new Random(seed);
    float[] signal =
        Signals.of(3000, n -> random.nextGaussian() * Math.pow(10, random.nextInt(7) - 5));
    for (CurveType type : curves().toList()) {
      Map<String, String> values = ChainTexts.values(type.keys(), random);
      Curve curve = type.curve(new Settings(type.keys(), values));
      double bias = 2 * random.nextDouble() - 1;
      String spec =
          selector(type)
              + ",threshold=0,output=0,dc=off,oversample=1,bias="
              + bias
              + ChainTexts.pairs(values);
      float[] expected =
          Signals.of(signal.length, n -> curve.at(signal[n] + bias) - curve.at(bias));
      assertThat(Signals.largestDifference(Streams.through(spec, signal), expected))
          .as(spec)
          .isLessThan(1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 17, 1000, 65_536})
  void tableIsInterpolatedAndHoldsItsEnds(int points) {
    double step = 8.0 / (points - 1);
    DoubleUnaryOperator table =
        u -> {
          double held = Math.max(-4, Math.min(4, u));
          double below = -4 + step * Math.floor((held + 4) / step);
          return Math.sin(Math.PI * below / 2)
              + (held - below)
                  / step
                  * (Math.sin(Math.PI * (below + step) / 2) - Math.sin(Math.PI * below / 2));
        };
    String spec = "type=sine-shaper,output=0,dc=off,bias=0.3,lut=" + points;
    float[] noise = Signals.noise(5000, 6, 1);
    float[] slow = Signals.sine(40_000, 1e-4 / 2, 6);
    assertThat(
            Signals.largestDifference(
                Streams.through(spec + ",oversample=1", noise),
                Signals.of(
                    5000, n -> table.applyAsDouble(noise[n] + 0.3) - table.applyAsDouble(0.3))))
        .isLessThan(1e-6);
    assertThat(
            Signals.largestDifference(
                Streams.through(spec, slow),
                Signals.of(
                    40_000, n -> table.applyAsDouble(slow[n] + 0.3) - table.applyAsDouble(0.3))))
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @MethodSource("curves")
  void staysFiniteAndBoundedAtTheEndsOfEveryRange(CurveType type) {
    float[] signal = Signals.noise(600, 1, 1);
    for (int ends = 0; ends < 4; ends++) {
      Map<String, String> values = ChainTexts.ends(type.keys(), ends);
      Curve curve = type.curve(new Settings(type.keys(), values));
      double limit = Math.max(2, Math.max(Math.abs(curve.at(-1e6)), Math.abs(curve.at(1e6))));
      String spec =
          selector(type)
              + ",drive=60,threshold=-60,output=24,bias="
              + (ends % 3 - 1)
              + ChainTexts.pairs(values);
      assertThat(Signals.peak(Streams.through(spec, signal)))
          .as(spec)
          .isLessThan(4 * limit * Signals.factor(24 - 60));
    }
  }
}
