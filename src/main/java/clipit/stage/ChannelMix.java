package clipit.stage;

import clipit.io.sample.Speakers;
import clipit.meter.CancellationMeter;
import java.util.Arrays;

/** Makes mono or stereo of any channels. Immutable. */
public final class ChannelMix {
  private static final int FRONT_LEFT = 0x1;
  private static final int FRONT_RIGHT = 0x2;
  private static final int CENTRE = 0x4;

  /** These are the other speakers on each side, at any height. */
  private static final int LEFT = 0x10 | 0x40 | 0x200 | 0x1000 | 0x8000;

  private static final int RIGHT = 0x20 | 0x80 | 0x400 | 0x4000 | 0x20000;
  private static final float HALF_POWER = (float) Math.sqrt(0.5);

  /** These are indexed by the output's channel, and then by the input's. */
  private final float[][] weights;

  public ChannelMix(Speakers given, int channels) {
    Speakers speakers = given.orUsual();
    int count = speakers.bits().size();
    weights = new float[channels][count];
    for (int in = 0; in < count; in++) {
      int bit = speakers.bits().get(in);
      float even = speakers.basis() != Speakers.Basis.AMBISONIC ? 1f / count : in == 0 ? 1 : 0;
      boolean placed = speakers.mask() != 0 && count > 2;
      float left = placed ? weight(bit, FRONT_LEFT, LEFT, FRONT_RIGHT | RIGHT) : even;
      float right = placed ? weight(bit, FRONT_RIGHT, RIGHT, FRONT_LEFT | LEFT) : even;
      weights[channels - 1][in] = right;
      weights[0][in] = channels == 1 ? (left + right) / 2 : left;
    }
  }

  /** Keeps a front speaker. If the file has none such, it keeps the first or the second channel. */
  public static ChannelMix ofSide(Speakers speakers, boolean right) {
    int named = speakers.bits().indexOf(right ? FRONT_RIGHT : FRONT_LEFT);
    ChannelMix mix = new ChannelMix(speakers, 1);
    Arrays.fill(mix.weights[0], 0);
    mix.weights[0][named >= 0 ? named : right ? 1 : 0] = 1;
    return mix;
  }

  /** A speaker on neither side, such as the one straight behind, is half on each. */
  private static float weight(int speaker, int front, int own, int opposite) {
    float onNoSide = (speaker & (opposite | Speakers.LFE)) != 0 ? 0 : 0.5f;
    return speaker == front ? 1 : (speaker & (own | CENTRE)) != 0 ? HALF_POWER : onNoSide;
  }

  /** Returns a meter for the input of one pass. */
  public CancellationMeter meter() {
    return new CancellationMeter(weights);
  }

  public void apply(float[][] in, float[][] out, int frames) {
    for (int channel = 0; channel < out.length; channel++) {
      Gain.scale(in[0], weights[channel][0], out[channel], frames);
      for (int other = 1; other < in.length; other++) {
        Gain.add(in[other], weights[channel][other], out[channel], frames);
      }
    }
  }
}
