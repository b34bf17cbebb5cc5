package clipit.stage;

import static clipit.testing.Signals.RATE;
import static clipit.testing.Streams.through;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.block.Layout;
import clipit.testing.Signals;
import clipit.testing.Streams;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantiserTest {
  private static final int FRAMES = 100_000;
  private final float[] signal = Signals.noise(FRAMES, 0.01, 1);

  private static Quantiser quantiser(int bits, Dither dither) {
    return new Quantiser(bits, dither, 1, new Layout(RATE, 2));
  }

  /** Of each channel, in steps. */
  private static float[][] errors(Dither dither, float[] in) {
    return Arrays.stream(through(quantiser(16, dither), in, in))
        .map(out -> Signals.of(in.length, n -> 32_768.0 * (out[n] - in[n])))
        .toArray(float[][]::new);
  }

  private static double meanProduct(float[] a, float[] b) {
    return IntStream.range(0, a.length).mapToDouble(n -> a[n] * b[n]).average().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.25, 0.5})
  void tpdfErrorDoesNotDependOnTheSignalOrTheOtherChannel(double steps) {
    float[][] errors = errors(Dither.AUTO, Signals.of(FRAMES, n -> steps / 32_768));
    assertThat(meanProduct(errors[0], Signals.of(FRAMES, n -> 1))).isCloseTo(0, within(0.01));
    assertThat(meanProduct(errors[0], errors[0])).isCloseTo(0.25, within(0.01));
    assertThat(meanProduct(errors[0], errors[1])).isCloseTo(0, within(0.01));
  }

  @Test
  void shapingMovesTheNoiseAwayFromWhereHearingIsKeenest() {
    double[][] flat = Signals.spectrum(errors(Dither.TPDF, signal)[0]);
    double[][] shaped = Signals.spectrum(errors(Dither.SHAPED, signal)[0]);
    assertThat(bandDb(shaped, 1000, 5000)).isLessThan(bandDb(flat, 1000, 5000) - 12);
    assertThat(bandDb(shaped, 17_000, 22_000)).isGreaterThan(bandDb(flat, 17_000, 22_000) + 6);
  }

  private static double bandDb(double[][] spectrum, int from, int to) {
    return 10
        * Math.log10(
            IntStream.range(Signals.bin(from), Signals.bin(to))
                .mapToDouble(k -> Math.pow(Signals.magnitude(spectrum[k]), 2))
                .sum());
  }

  @ParameterizedTest
  @EnumSource
  void samplesOnTheGridAreLeftAlone(Dither dither) {
    float[] in = Signals.of(FRAMES, n -> n < 1000 ? signal[n] : (n % 7 + 0.0005) / 32_768);
    assertThat(Signals.peak(Arrays.copyOfRange(errors(dither, in)[0], 1000, FRAMES)))
        .isLessThan(0.001);
  }

  @ParameterizedTest
  @EnumSource
  void blockSizesDoNotChangeTheOutput(Dither dither) {
    Random random = new Random(1);
    assertThat(Streams.inBlocks(quantiser(16, dither), () -> random.nextInt(3000), signal, signal))
        .isEqualTo(through(quantiser(16, dither), signal, signal));
  }

  @Test
  void above16BitsAutoOnlyRounds() {
    assertThat(through(quantiser(24, Dither.AUTO), signal, signal)[0])
        .isEqualTo(Signals.of(FRAMES, n -> Math.rint(signal[n] * 0x1p23) / 0x1p23 + 0.0));
  }
}
