package clipit.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.Speakers;
import clipit.testing.Signals;
import clipit.testing.Streams;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The cases of EBU Tech 3341 and 3342 that can be synthesised, and the same tones at other rates.
 */
@Tag("slow")
class Ebu3341Test {
  private static final int RATE = 48_000;

  private static Measures measure(int rate, int mask, float[]... channels) {
    Meters meters =
        new Meters(
            new AudioFormat(
                rate,
                channels.length,
                Encoding.FLOAT_32,
                32,
                Speakers.ofMask(mask, channels.length)),
            LoudnessScale.LUFS,
            false,
            true,
            null);
    Streams.through(meters, channels);
    return meters.measures();
  }

  private static float[] kilohertz(int rate, double seconds, double dbfs) {
    return Signals.sine((int) Math.round(seconds * rate), 1000.0 / rate, Signals.factor(dbfs));
  }

  private static double truePeak(float[] signal) {
    int last = signal.length - 1;
    float[] faded =
        Signals.of(signal.length, n -> signal[n] * Math.min(1, Math.min(n, last - n) / 480.0));
    return measure(RATE, 0, faded, faded).get(Measure.TRUE_PEAK);
  }

  @ParameterizedTest
  @CsvSource({
    "20:-23,-23",
    "20:-33,-33",
    "10:-36 60:-23 10:-36,-23",
    "10:-72 10:-36 60:-23 10:-36 10:-72,-23",
    "20:-26 20.1:-20 20:-26,-23"
  })
  void loudnessCases1To5(String parts, double lufs) {
    assertThat(measureParts(parts).get(Measure.LOUDNESS)).isCloseTo(lufs, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "20:-20 20:-30,10",
    "20:-20 20:-15,5",
    "20:-40 20:-20,20",
    "20:-50 20:-35 20:-20 20:-35 20:-50,15"
  })
  void rangeCases1To4(String parts, double lu) {
    assertThat(measureParts(parts).get(Measure.RANGE)).isCloseTo(lu, within(0.1));
  }

  @Test
  void maximaCases9To13() {
    assertThat(measureParts("1.34:-20 1.66:-30 ".repeat(5)).get(Measure.SHORT_TERM))
        .isCloseTo(-23, within(0.1));
    assertThat(measureParts("0.18:-20 0.22:-30 ".repeat(25)).get(Measure.MOMENTARY))
        .isCloseTo(-23, within(0.1));
    for (int i = 0; i < 20; i++) {
      assertThat(measureParts(0.15 * i + ":-999 3:-23 1:-999").get(Measure.SHORT_TERM))
          .isCloseTo(-23, within(0.1));
      assertThat(measureParts(0.02 * i + ":-999 0.4:-23 1:-999").get(Measure.MOMENTARY))
          .isCloseTo(-23, within(0.1));
    }
  }

  @Test
  void noiseFloorAndSilenceAreFoundBetweenLoudParts() {
    Measures measures = measureParts("2.003:0 0.3:-999 1:0 0.7:-110 1:0");
    assertThat(measures.get(Measure.NOISE_FLOOR)).isCloseTo(-113.01, within(0.05));
    assertThat(measures.get(Measure.SILENCE)).isCloseTo(0.7, within(0.001));
  }

  /** Each part is the seconds and the level of a stereo tone. */
  private static Measures measureParts(String parts) {
    float[] signal = new float[0];
    for (String part : parts.split(" ")) {
      float[] tone =
          kilohertz(
              RATE, Double.parseDouble(part.split(":")[0]), Double.parseDouble(part.split(":")[1]));
      signal = Arrays.copyOf(signal, signal.length + tone.length);
      System.arraycopy(tone, 0, signal, signal.length - tone.length, tone.length);
    }
    return measure(RATE, 0, signal, signal);
  }

  @Test
  void loudnessCase6WithAndWithoutAnLfeChannel() {
    float[] front = kilohertz(RATE, 20, -28);
    float[] centre = kilohertz(RATE, 20, -24);
    float[] surround = kilohertz(RATE, 20, -30);
    float[] lfe = kilohertz(RATE, 20, -3);
    assertThat(measure(RATE, 0, front, front, centre, surround, surround).get(Measure.LOUDNESS))
        .isCloseTo(-23, within(0.1));
    assertThat(
            measure(RATE, 0x60F, front, front, centre, lfe, surround, surround)
                .get(Measure.LOUDNESS))
        .isCloseTo(-23, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {11_025, 22_050, 44_100, 96_000, 768_000})
  void loudnessHoldsAtAnyRate(int rate) {
    float[] tone = kilohertz(rate, 2, -23);
    assertThat(measure(rate, 0, tone, tone).get(Measure.LOUDNESS)).isCloseTo(-23, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"4,0.5,0,-6", "4,0.5,45,-6", "6,0.5,60,-6", "8,0.5,67.5,-6", "4,1.41,45,3"})
  void truePeakCases15To19(int period, double amplitude, double degrees, double dbtp) {
    float[] tone =
        Signals.of(
            RATE, n -> amplitude * Math.sin(2 * Math.PI * n / period + Math.toRadians(degrees)));
    assertThat(truePeak(tone)).isBetween(dbtp - 0.4, dbtp + 0.2);
  }

  /** One period at fs/4 and full scale within a tone at fs/6, made at 4 fs and brought down. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void truePeakCases20To23(int offset) {
    int start = 24 * 400;
    float[] fast =
        Signals.of(
            2 * start + 1000,
            n ->
                n < start || n >= start + 16
                    ? 0.5 * Math.sin(2 * Math.PI * (n < start ? n : n - 16) / 24)
                    : Math.sin(2 * Math.PI * (n - start) / 16));
    float[] slow =
        Signals.of(
            start / 2,
            n -> {
              double sum = 0;
              for (int k = -400; k <= 400; k++) {
                double window = 0.5 + 0.5 * Math.cos(Math.PI * k / 400);
                sum += fast[4 * n + offset + 400 + k] * window * Signals.sinc(k / 4.0) / 4;
              }
              return sum;
            });
    assertThat(truePeak(slow)).isBetween(-0.4, 0.2);
  }
}
