package clipit.report;

import clipit.block.Layout;
import clipit.chain.PreparedChain;
import clipit.dsp.filter.Band;
import clipit.meter.PowerSpectrum;
import java.util.Arrays;

/**
 * What became of a steady sine. The tone sits on an odd bin of the transform, so that it needs no
 * window, no alias can land on a harmonic, and every sample falls at a different phase.
 */
final class ToneResponse {
  /** The length of the transform; the tone repeats exactly after so many samples. */
  static final int PERIOD = 1 << 15;

  private final int sampleRate;
  final int toneBin;
  private final float[] steady;
  private final double[] power = new double[PERIOD / 2];

  /** Takes what was made of {@link #tone}. */
  private ToneResponse(float[] output, double hertz, int sampleRate) {
    this.sampleRate = sampleRate;
    toneBin = bin(hertz, sampleRate);
    steady = Arrays.copyOfRange(output, output.length - 2 * PERIOD, output.length - PERIOD);
    new PowerSpectrum(PERIOD).add(steady, power);
  }

  /** The response of a chain to a full-scale tone. */
  static ToneResponse of(PreparedChain chain, double hertz, int sampleRate) {
    float[][] samples = {tone(hertz, sampleRate)};
    chain.processWhole(samples, new Layout(sampleRate, 1));
    return new ToneResponse(samples[0], hertz, sampleRate);
  }

  /** The test signal, with time for filters to settle before the period that is measured. */
  private static float[] tone(double hertz, int sampleRate) {
    long bin = bin(hertz, sampleRate);
    float[] samples = new float[(3 + sampleRate / 2 / PERIOD) * PERIOD];
    for (int n = 0; n < samples.length; n++) {
      samples[n] =
          n < PERIOD
              ? (float) StrictMath.sin(2 * Math.PI * (n * bin % PERIOD) / PERIOD)
              : samples[n - PERIOD];
    }
    return samples;
  }

  private static int bin(double hertz, int sampleRate) {
    return (int) (hertz * PERIOD / sampleRate) | 1;
  }

  double hertz(int ofBin) {
    return (double) ofBin * sampleRate / PERIOD;
  }

  double decibels(int ofBin) {
    return 10 * StrictMath.log10(power[ofBin]);
  }

  /** The strongest of the harmonics, or of the rest, in a range of bins; else the empty bin 0. */
  int strongest(int from, int to, boolean harmonics) {
    int strongest = 0;
    for (int i = from; i < to; i++) {
      if ((i % toneBin == 0) == harmonics && power[i] > power[strongest]) {
        strongest = i;
      }
    }
    return strongest;
  }

  /** One cycle of the output in so many steps, with the samples sorted by the tone's phase. */
  double[] cycle(int steps) {
    double[] cycle = new double[steps + 1];
    int width = PERIOD / steps;
    for (int n = 0; n < PERIOD; n++) {
      int phase = (int) ((long) n * toneBin % PERIOD);
      // Slightly uneven steps, as even ones would show only every so many samples of a hold.
      if (phase % width == phase / width % 8) {
        cycle[phase / width] = steady[n];
      }
    }
    cycle[steps] = cycle[0];
    return cycle;
  }

  /** So many samples in a row, from one where the tone rises through zero. */
  double[] samples(int count) {
    double[] samples = new double[count];
    Arrays.setAll(samples, n -> steady[n]);
    return samples;
  }

  /** The tone's phase at one of those samples, in cycles. */
  double phase(int sample) {
    return (double) sample * toneBin / PERIOD;
  }

  /** All that is not a harmonic, against the harmonics, within the band that is kept flat. */
  double aliasingDb() {
    double harmonics = 0;
    double rest = 0;
    for (int i = 1; i < Band.edgeAt(sampleRate) * PERIOD; i++) {
      harmonics += i % toneBin == 0 ? power[i] : 0;
      rest += i % toneBin == 0 ? 0 : power[i];
    }
    return 10 * StrictMath.log10(rest / harmonics);
  }
}
