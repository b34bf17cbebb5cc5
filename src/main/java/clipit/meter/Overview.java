package clipit.meter;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import java.util.Arrays;

/** The waveform and the mean spectrum of a stream, in few enough points to keep for a report. */
public final class Overview extends OrderedProcessor {
  /** Where the spectrum starts; it ends at Nyquist, in bands of equal ratio. */
  public static final double LOWEST_HERTZ = 20;

  private static final int BANDS = 120;
  private static final int SIZE = 8192;
  private static final float[] HANN = new float[SIZE];

  static {
    for (int i = 0; i < SIZE; i++) {
      HANN[i] = (float) (1 - StrictMath.cos(2 * Math.PI * (i + 0.5) / SIZE));
    }
  }

  private final int sampleRate;
  private final Timeline above = new Timeline();
  private final Timeline below = new Timeline();
  private final PowerSpectrum spectrum = new PowerSpectrum(SIZE);
  private final float[][] segment;
  private final double[] power = new double[SIZE / 2];
  private int filled;
  private int transforms;

  /** What is drawn: the waveform's extent on each side of zero, and each band's level in dB. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared; boxing would triple a batch's memory.
  public record Picture(float[] above, float[] below, float[] spectrumDb) {}

  public Overview(Layout layout) {
    sampleRate = layout.sampleRate();
    segment = new float[layout.channels()][SIZE];
  }

  @Override
  protected void processInOrder(Block block) {
    float[][] samples = block.samples();
    for (int i = 0; i < block.frames(); i++) {
      float highest = 0;
      float lowest = 0;
      for (int channel = 0; channel < samples.length; channel++) {
        float sample = samples[channel][i];
        highest = Math.max(highest, sample);
        lowest = Math.min(lowest, sample);
        segment[channel][filled] = sample;
      }
      above.add(highest);
      below.add(-lowest);
      if (++filled == SIZE) {
        transform();
      }
    }
    if (block.isLast() && transforms == 0) {
      transform();
    }
  }

  /** The window is squeezed to fit a stream that is shorter than one transform. */
  private void transform() {
    for (float[] samples : segment) {
      for (int i = 0; i < filled; i++) {
        samples[i] *= HANN[filled == SIZE ? i : i * SIZE / filled];
      }
      Arrays.fill(samples, filled, SIZE, 0);
      spectrum.add(samples, power);
      transforms++;
    }
    filled = 0;
  }

  public Picture picture() {
    float[] bands = new float[BANDS];
    for (int band = 0; band < BANDS; band++) {
      double from = bin(band);
      double width = bin(band + 1) - from;
      int points = (int) Math.ceil(width);
      double sum = 0;
      for (int point = 0; point < points; point++) {
        sum += powerAt(from + width * (point + 0.5) / points);
      }
      bands[band] = (float) (10 * StrictMath.log10(sum / points / Math.max(1, transforms)));
    }
    return new Picture(above.points(), below.points(), bands);
  }

  /** Straight in decibels between bins, as a band in the bass is narrower than one. */
  private double powerAt(double bin) {
    int below = Math.max(1, Math.min((int) bin, power.length - 2));
    double share = Math.max(0, bin - below);
    return StrictMath.pow(power[below], 1 - share) * StrictMath.pow(power[below + 1], share);
  }

  private double bin(int band) {
    double hertz =
        LOWEST_HERTZ * StrictMath.pow(sampleRate / 2.0 / LOWEST_HERTZ, (double) band / BANDS);
    return Math.min(SIZE / 2 - 1, hertz * SIZE / sampleRate);
  }
}
