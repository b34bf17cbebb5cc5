package clipit.raw;

import clipit.dsp.LongFourier;
import clipit.dsp.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Endless room tone from a short stretch of it. Many grains from random places and with random
 * signs lie over each other, which keeps its spectrum, level and width, and repeats nothing.
 * Immutable.
 */
public final class RoomTone {
  private static final int LAYERS = 8;

  private final float[][] source;
  private final float[] offsets;
  private final float[] window;

  private final long start;
  private final List<List<Hum>> hums = new ArrayList<>();

  /** It takes the arrays over. They begin at that frame, from which a hum goes on in phase. */
  public RoomTone(float[][] source, long start) {
    this.start = start;
    LongFourier fourier =
        new LongFourier(2 * Integer.highestOneBit((int) Math.sqrt(2.0 * source[0].length)));
    this.source = source;
    offsets = new float[source.length];
    for (int channel = 0; channel < source.length; channel++) {
      offsets[channel] =
          (float) (Rows.sum(source[channel], 0, source[0].length) / source[0].length);
      for (int n = 0; n < source[0].length; n++) {
        source[channel][n] -= offsets[channel];
      }
      hums.add(Hum.takeFrom(source[channel], fourier));
    }
    window = new float[Math.max(1, source[0].length / 2 / LAYERS) * LAYERS];
    for (int i = 0; i < window.length; i++) {
      window[i] = (float) (StrictMath.sin(Math.PI * i / window.length) * Math.sqrt(2.0 / LAYERS));
    }
  }

  /** Returns the sample at any place, whatever was asked before. An offset is kept as it is. */
  float at(int channel, long frame) {
    int hop = window.length / LAYERS;
    float sum = offsets[channel];
    for (Hum hum : hums.get(channel)) {
      sum += hum.at(frame - start);
    }
    for (int layer = 0; layer < LAYERS; layer++) {
      int into = Math.floorMod(frame, hop) + layer * hop;
      long random = new SplittableRandom(Math.floorDiv(frame, hop) - layer).nextLong();
      int from = Math.floorMod(random >> 1, source[channel].length - window.length + 1);
      float grain = window[into] * source[channel][from + into];
      sum += (random & 1) == 0 ? grain : -grain;
    }
    return sum;
  }
}
