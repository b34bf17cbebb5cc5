package clipit.io.sample;

import be.tarsos.dsp.io.TarsosDSPAudioFloatConverter;
import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import clipit.dsp.FloatRounding;

/**
 * Interleaved bytes to planar floats, for one thread. TarsosDSP divides by 2^(n−1) − 1 and centres
 * 8-bit audio on 127; each code is recovered from its result and divided by 2^(n−1) instead, so
 * that silence is zero and a round trip is exact.
 */
public final class SampleDecoder {
  /** Samples converted at a time: few enough to stay in the L1 cache until they are spread out. */
  private static final int BATCH = 2048;

  private final TarsosDSPAudioFloatConverter converter;
  private final int bits;
  private final int frameSize;
  private final float centre;
  private final float[] interleaved = new float[BATCH];

  public SampleDecoder(TarsosDSPAudioFormat format) {
    converter = TarsosDSPAudioFloatConverter.getConverter(format);
    bits = format.getSampleSizeInBits();
    frameSize = format.getFrameSize();
    centre = format.getEncoding().equals(TarsosDSPAudioFormat.Encoding.PCM_UNSIGNED) ? 1 : 0;
  }

  public void decode(byte[] bytes, int frames, float[][] out) {
    int channels = out.length;
    int batch = BATCH / channels;
    for (int from = 0; from < frames; from += batch) {
      int count = Math.min(batch, frames - from);
      converter.toFloatArray(bytes, from * frameSize, interleaved, 0, count * channels);
      // At 32 bits, 2^31 − 1 rounds to 2^31 as a float, and the scale is already right.
      if (bits < 32) {
        rescale(interleaved, count * channels, bits, centre);
      }
      if (channels == 2) {
        spreadPair(interleaved, out[0], out[1], from, count);
        continue;
      }
      for (int channel = 0; channel < channels; channel++) {
        spread(interleaved, channel, channels, out[channel], from, count);
      }
    }
  }

  private static void rescale(float[] samples, int count, int bits, float centre) {
    float scale = (float) (1 << (bits - 1));
    float step = 1 / scale;

    for (int i = 0; i < count; i++) {
      // The product with 2^(n−1) − 1, in two parts that are both exact.
      samples[i] = (FloatRounding.nearest(samples[i] * scale, samples[i]) - centre) * step;
    }
  }

  /** A constant stride frees the loop of bounds checks. */
  private static void spreadPair(float[] in, float[] left, float[] right, int from, int count) {
    for (int i = 0; i < count; i++) {
      left[from + i] = in[2 * i];
      right[from + i] = in[2 * i + 1];
    }
  }

  private static void spread(float[] in, int first, int stride, float[] out, int from, int count) {
    for (int i = 0, at = first; i < count; i++, at += stride) {
      out[from + i] = in[at];
    }
  }
}
