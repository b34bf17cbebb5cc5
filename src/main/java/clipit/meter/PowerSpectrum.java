package clipit.meter;

import be.tarsos.dsp.util.fft.FFT;

/** The power in each bin of a transform, scaled so that a full-scale sine on a bin reads 1. */
public final class PowerSpectrum {
  private final FFT fft;
  private final float[] buffer;

  public PowerSpectrum(int size) {
    fft = new FFT(size);
    buffer = new float[size];
  }

  /** Adds the power of one transform's worth of samples to {@code power}; bin 0 is left out. */
  public void add(float[] samples, double[] power) {
    System.arraycopy(samples, 0, buffer, 0, buffer.length);
    fft.forwardTransform(buffer);
    double scale = 2.0 / buffer.length;
    for (int bin = 1; bin < buffer.length / 2; bin++) {
      double real = buffer[2 * bin] * scale;
      double imaginary = buffer[2 * bin + 1] * scale;
      power[bin] += real * real + imaginary * imaginary;
    }
  }
}
