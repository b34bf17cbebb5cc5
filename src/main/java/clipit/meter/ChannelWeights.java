package clipit.meter;

import java.util.Arrays;

/** How much each channel counts toward loudness, by its speaker position (ITU-R BS.1770). */
final class ChannelWeights {
  private static final int LFE = 0x8;
  private static final int BACK = 0x30;
  private static final int SIDE = 0x600;
  private static final double SURROUND = 1.41;

  private ChannelWeights() {}

  /** The mask is that of WAVE_FORMAT_EXTENSIBLE, or 0 for the usual order of that many channels. */
  static double[] of(int channels, int channelMask) {
    int mask = channelMask != 0 ? channelMask : usualMask(channels);
    // The back pair is the surround pair at 110°, unless a side pair pushes it beyond 120°.
    int surrounds = (mask & SIDE) != 0 ? SIDE : BACK;
    double[] weights = new double[channels];
    Arrays.fill(weights, 1);
    for (int channel = 0; channel < channels && mask != 0; channel++) {
      int speaker = Integer.lowestOneBit(mask);
      mask -= speaker;
      if (speaker == LFE) {
        weights[channel] = 0;
      } else if ((speaker & surrounds) != 0) {
        weights[channel] = SURROUND;
      }
    }
    return weights;
  }

  private static int usualMask(int channels) {
    return switch (channels) {
      case 4 -> 0x33;
      case 5 -> 0x37;
      case 6 -> 0x3F;
      case 7 -> 0x70F;
      case 8 -> 0x63F;
      default -> 0;
    };
  }
}
