package clipit.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Planar floats to interleaved little-endian bytes. Samples for an integer encoding must already be
 * on its grid and within its range. TarsosDSP's encoder is not used, as it truncates and wraps.
 */
public final class SampleEncoder {
  private SampleEncoder() {}

  /** Fills the buffer from its start, and leaves it ready to be written. */
  public static void encode(float[][] samples, int frames, Encoding encoding, ByteBuffer out) {
    out.clear().order(ByteOrder.LITTLE_ENDIAN);
    int stride = samples.length * encoding.bytes();
    for (int channel = 0; channel < samples.length; channel++) {
      float[] in = samples[channel];
      int first = channel * encoding.bytes();
      switch (encoding) {
        case PCM_8 -> pcm8(in, frames, out, first, stride);
        case PCM_16 -> pcm16(in, frames, out, first, stride);
        case PCM_24 -> pcm24(in, frames, out, first, stride);
        case PCM_32 -> pcm32(in, frames, out, first, stride);
        case FLOAT_32 -> float32(in, frames, out, first, stride);
        case FLOAT_64 -> float64(in, frames, out, first, stride);
      }
    }
    out.limit(frames * stride);
  }

  private static void pcm8(float[] in, int frames, ByteBuffer out, int first, int stride) {
    for (int i = 0, at = first; i < frames; i++, at += stride) {
      out.put(at, (byte) ((int) (in[i] * 0x1p7f) + 128));
    }
  }

  private static void pcm16(float[] in, int frames, ByteBuffer out, int first, int stride) {
    for (int i = 0, at = first; i < frames; i++, at += stride) {
      out.putShort(at, (short) (int) (in[i] * 0x1p15f));
    }
  }

  private static void pcm24(float[] in, int frames, ByteBuffer out, int first, int stride) {
    for (int i = 0, at = first; i < frames; i++, at += stride) {
      int code = (int) (in[i] * 0x1p23f);
      out.putShort(at, (short) code);
      out.put(at + 2, (byte) (code >> 16));
    }
  }

  /** The highest code is 1 as a float; the cast saturates it back. */
  private static void pcm32(float[] in, int frames, ByteBuffer out, int first, int stride) {
    for (int i = 0, at = first; i < frames; i++, at += stride) {
      out.putInt(at, (int) (in[i] * 0x1p31f));
    }
  }

  private static void float32(float[] in, int frames, ByteBuffer out, int first, int stride) {
    for (int i = 0, at = first; i < frames; i++, at += stride) {
      out.putFloat(at, in[i]);
    }
  }

  private static void float64(float[] in, int frames, ByteBuffer out, int first, int stride) {
    for (int i = 0, at = first; i < frames; i++, at += stride) {
      out.putDouble(at, in[i]);
    }
  }
}
