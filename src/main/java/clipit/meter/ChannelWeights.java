package clipit.meter;

import clipit.io.sample.Speakers;

/** How much each channel counts toward loudness, by its speaker position (ITU-R BS.1770). */
final class ChannelWeights {
  private static final int BACK = 0x30;
  private static final int SIDE = 0x600;
  private static final double SURROUND = 1.41;

  private ChannelWeights() {}

  /** Four to eight channels without speakers are taken to be in the usual order. */
  static double[] of(Speakers given) {
    int channels = given.bits().size();
    Speakers speakers = given.orUsual();
    // The back pair is the surround pair at 110°, unless a side pair pushes it beyond 120°.
    int surrounds = (speakers.mask() & SIDE) != 0 ? SIDE : BACK;
    double[] weights = new double[channels];
    for (int channel = 0; channel < channels; channel++) {
      int speaker = speakers.bits().get(channel);
      boolean leftOut =
          given.basis() == Speakers.Basis.AMBISONIC ? channel > 0 : speaker == Speakers.LFE;
      weights[channel] = leftOut ? 0 : (speaker & surrounds) != 0 ? SURROUND : 1;
    }
    return weights;
  }
}
