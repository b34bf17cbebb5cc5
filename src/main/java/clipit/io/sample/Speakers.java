package clipit.io.sample;

import clipit.block.Processor;
import clipit.block.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The speaker of each channel.
 *
 * @param bits for each channel its bit of a WAVE_FORMAT_EXTENSIBLE mask, or 0 if it has none
 * @param basis how that is known
 */
public record Speakers(List<Integer> bits, Basis basis) {
  public static final int LFE = 0x8;

  /** These are the bits that stand for a speaker. */
  public static final int ALL = 0x3FFFF;

  /** How the speakers are known, or why there are none. */
  public enum Basis {
    /** The file or the user names them. */
    STATED,
    /** The format has an order for so many channels, which the file does not confirm. */
    IMPLIED,
    UNKNOWN,
    /** The channels are separate recordings, which all count alike. */
    TRACKS,
    /** The channels are those of a sound field, the first of which is omnidirectional. */
    AMBISONIC
  }

  public static Speakers stated(List<Integer> bits) {
    return new Speakers(
        List.copyOf(bits),
        Collections.frequency(bits, 0) == bits.size() ? Basis.UNKNOWN : Basis.STATED);
  }

  public Speakers with(Basis other) {
    return new Speakers(bits, other);
  }

  /** Returns these speakers or, if nothing is known, those that so many channels usually have. */
  public Speakers orUsual() {
    return basis == Basis.UNKNOWN ? ofMask(usualMask(bits.size()), bits.size()) : this;
  }

  /** The channels of a WAV or FLAC file, which are in the order of the mask's bits. */
  public static Speakers ofMask(int mask, int channels) {
    List<Integer> bits = new ArrayList<>();
    for (int rest = mask; bits.size() < channels; rest &= rest - 1) {
      bits.add(Integer.lowestOneBit(rest));
    }
    return stated(bits);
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
    return bits.stream().reduce(0, (mask, bit) -> mask | bit);
  }

  /** Whether the channels are plain mono or stereo, which needs no telling. */
  public boolean goesWithoutSaying() {
    return bits.size() <= 2
        && (mask() == 0 || (mask() == usualMask(bits.size()) && isInMaskOrder()));
  }

  /** Whether a header that states these would do for the others. */
  public boolean agreesWith(Speakers others) {
    return bits.equals(others.bits)
        || (goesWithoutSaying() && others.goesWithoutSaying() && bits.size() == others.bits.size());
  }

  public boolean isInMaskOrder() {
    return bits.equals(ofMask(mask(), bits.size()).bits);
  }

  /** The channels as a WAV file orders them: by their bits, then those that have none. */
  public int[] maskOrder() {
    return IntStream.range(0, bits.size())
        .boxed()
        .sorted((a, b) -> Integer.compareUnsigned(bits.get(a) - 1, bits.get(b) - 1))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns what puts the channels into that order. */
  public Processor reordering() {
    if (isInMaskOrder()) {
      return Series.of();
    }
    int[] order = maskOrder();
    return block -> {
      float[][] rows = block.samples().clone();
      Arrays.setAll(block.samples(), channel -> rows[order[channel]]);
    };
  }
}
