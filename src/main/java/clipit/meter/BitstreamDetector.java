package clipit.meter;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.dsp.Zeros;
import clipit.io.file.UnsupportedAudioException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds compressed surround sound or DSD that is packed to look like PCM. Any change to its samples
 * destroys it. Only the first stretch that is not digital silence is searched.
 */
public final class BitstreamDetector extends OrderedProcessor {
  /** The longest bursts of IEC 61937 come round twice within this many frames. */
  private static final int SEARCHED_FRAMES = 40_000;

  /** Noise can hold one sync pattern by chance, but hardly two. */
  private static final int SYNCS_AS_PROOF = 2;

  private static final int DOP_MARKERS_AS_PROOF = 128;

  /** These hold the latest two words of each pair of channels, as 24-bit codes. */
  private final int[][] words;

  private int searched;
  private int syncs;
  private int dopMarkers;

  public BitstreamDetector(int channels) {
    words = new int[(channels + 1) / 2][2];
  }

  @Override
  protected void processInOrder(Block block) {
    float[][] samples = block.samples();
    int first = searched > 0 ? 0 : block.frames();
    for (float[] channel : samples) {
      first = Zeros.skip(channel, 0, first);
    }
    int end = Math.min(block.frames(), first + SEARCHED_FRAMES - searched);
    searched += end - first;
    for (int pair = 0; pair < words.length; pair++) {
      search(
          samples[2 * pair],
          samples[Math.min(2 * pair + 1, samples.length - 1)],
          first,
          end,
          words[pair]);
    }
    for (int i = first; i < end && i < first + 2 * DOP_MARKERS_AS_PROOF; i++) {
      int marker = code(samples[0][i]) >> 16;
      boolean alternates =
          i > first
              && (marker == 0x05 || marker == 0xFA)
              && marker + (code(samples[0][i - 1]) >> 16) == 0xFF;
      dopMarkers = alternates ? dopMarkers + 1 : 0;
      if (dopMarkers == DOP_MARKERS_AS_PROOF) {
        throw refusal("DSD (DoP)");
      }
    }
  }

  private static int code(float sample) {
    return (int) (sample * 0x1p23f) & 0xFFFFFF;
  }

  private void search(float[] left, float[] right, int from, int to, int[] latest) {
    for (int i = from; i < to; i++) {
      int third = code(left[i]);
      int fourth = code(right[i]);
      String name = syncAt(latest[0], latest[1], third);
      name = name != null ? name : syncAt(latest[1], third, fourth);
      if (name != null && ++syncs == SYNCS_AS_PROOF) {
        throw refusal(name);
      }
      latest[0] = third;
      latest[1] = fourth;
    }
  }

  /** Each pattern of 16-bit words is also known with its bytes swapped. */
  private static @Nullable String syncAt(int first, int second, int third) {

    boolean dts;
    switch (first) {
      case 0xF87200, 0x72F800, 0x6F8720, 0x96F872 -> {
        boolean burst =
            second == 0x4E1F00 || second == 0x1F4E00 || second == 0x54E1F0 || second == 0xA54E1F;
        return burst
            ? "compressed surround sound (IEC 61937 or SMPTE 337, such as AC-3 or Dolby E)"
            : null;
      }
      case 0x1FFF00 -> dts = second == 0xE80000 && third >> 12 == 0x07F;
      case 0xFF1F00 -> dts = second == 0x00E800 && (third & 0xF0FF00) == 0xF00700;
      case 0x7FFE00 -> dts = second == 0x800100 && third >> 18 == 0x3F;
      case 0xFE7F00 -> dts = second == 0x018000 && (third & 0xFC00) == 0xFC00;
      default -> dts = false;
    }
    return dts ? "compressed surround sound (DTS)" : null;
  }

  private static UncheckedIOException refusal(String name) {
    return new UncheckedIOException(
        new UnsupportedAudioException("it holds " + name + " packed as PCM; decode that first"));
  }
}
