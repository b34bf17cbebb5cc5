package clipit.testing;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Signals with the level and the peaks of real ones. */
public final class Material {
  private Material() {}

  /** A bass line under drum hits, whose peaks stand about 17 dB above its loudness. */
  public static float[] groove(double seconds, double peak, long seed) {
    int frames = (int) (seconds * Signals.RATE);
    float[] noise = Signals.noise(frames + 2, 1, seed);
    float[] raw =
        Signals.of(
            frames,
            n -> {
              double since = n % 11_025;
              double hit = Math.exp(-since / 500) * Math.min(1, since / 20);
              return 0.12 * Math.sin(n * 0.0125)
                  + 0.05 * Math.sin(n * 0.09)
                  + hit
                      * (Math.sin(since * 0.02)
                          + 0.1 * (noise[n] + 2 * noise[n + 1] + noise[n + 2]));
            });
    double gain = peak / Signals.peak(raw);
    return Signals.of(frames, n -> gain * raw[n]);
  }

  public static byte[] wav(float[]... channels) {
    return Wav.floats(Signals.RATE, channels);
  }

  /**
   * With a {@code smpl} chunk after the audio. Each loop is its first frame and the one after it.
   */
  public static byte[] looped(float[] samples, int... loops) {
    ByteBuffer smpl = Wav.fields(new byte[36 + 12 * loops.length]).putInt(28, loops.length / 2);
    for (int i = 0; i < loops.length; i += 2) {
      smpl.putInt(44 + 12 * i, loops[i]).putInt(48 + 12 * i, loops[i + 1] - 1);
    }
    return Wav.riff(
        Wav.fmt(3, 1, Signals.RATE, 32),
        Wav.chunk("data", Wav.data(wav(samples))),
        Wav.chunk("smpl", smpl.array()));
  }

  public static float[] joined(float[]... parts) {
    float[] all = new float[0];
    for (float[] part : parts) {
      all = Arrays.copyOf(all, all.length + part.length);
      System.arraycopy(part, 0, all, all.length - part.length, part.length);
    }
    return all;
  }
}
