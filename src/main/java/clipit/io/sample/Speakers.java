package clipit.io.sample;

import java.util.ArrayList;
import java.util.List;

/**
 * The speaker of each channel.
 *
 * @param bits for each channel its bit of a WAVE_FORMAT_EXTENSIBLE mask, or 0 if it has none
 */
public record Speakers(List<Integer> bits) {
  /** The channels of a WAV or FLAC file, which are in the order of the mask's bits. */
  public static Speakers ofMask(int mask, int channels) {
    List<Integer> bits = new ArrayList<>();
    for (int rest = mask; bits.size() < channels; rest &= rest - 1) {
      bits.add(Integer.lowestOneBit(rest));
    }
    return new Speakers(List.copyOf(bits));
  }

  /** The layout that FLAC gives so many channels, and that most files without one have. */
  public static int usualMask(int channels) {
    return switch (channels) {
      case 1 -> 0x4;
      case 2 -> 0x3;
      case 3 -> 0x7;
      case 4 -> 0x33;
      case 5 -> 0x607;
      case 6 -> 0x60F;
      case 7 -> 0x70F;
      case 8 -> 0x63F;
      default -> 0;
    };
  }

  /** 0 if no channel has a speaker. */
  public int mask() {
    int mask = 0;
    for (int bit : bits) {
      mask |= bit;
    }
    return mask;
  }

  /** Whether there is nothing to tell: no speakers, or plain mono or stereo. */
  public boolean goesWithoutSaying() {
    return mask() == 0 || (bits.size() <= 2 && mask() == usualMask(bits.size()) && isInMaskOrder());
  }

  public boolean isInMaskOrder() {
    return bits.equals(ofMask(mask(), bits.size()).bits);
  }

  /** The channels as a WAV file orders them: by their bits, then those that have none. */
  public int[] maskOrder() {
    List<Integer> channels = new ArrayList<>();
    while (channels.size() < bits.size()) {
      channels.add(channels.size());
    }
    channels.sort((a, b) -> Integer.compareUnsigned(bits.get(a) - 1, bits.get(b) - 1));
    return channels.stream().mapToInt(Integer::intValue).toArray();
  }
}
