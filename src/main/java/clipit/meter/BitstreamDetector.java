package clipit.meter;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.dsp.Zeros;
import clipit.io.file.UnsupportedAudioException;
import java.io.UncheckedIOException;
import java.util.List;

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

  private static final String BURST =
      "compressed surround sound (IEC 61937 or SMPTE 337, such as AC-3 or Dolby E)";
  private static final String DTS = "compressed surround sound (DTS)";

  /** Each pattern of 16-bit words is also known with its bytes swapped. */
  private static final List<Sync> SYNCS =
      List.of(
          new Sync(BURST, 0xF87200, 0x4E1F00, 0, 0),
          new Sync(BURST, 0x72F800, 0x1F4E00, 0, 0),
          new Sync(BURST, 0x6F8720, 0x54E1F0, 0, 0),
          new Sync(BURST, 0x96F872, 0xA54E1F, 0, 0),
          new Sync(DTS, 0x1FFF00, 0xE80000, 0x07F000, 0xFFF000),
          new Sync(DTS, 0xFF1F00, 0x00E800, 0xF00700, 0xF0FF00),
          new Sync(DTS, 0x7FFE00, 0x800100, 0xFC0000, 0xFC0000),
          new Sync(DTS, 0xFE7F00, 0x018000, 0x00FC00, 0x00FC00));

  /** This tells by a word's top 16 bits whether it may start a pattern, which is seldom. */
  private static final boolean[] MAY_START = new boolean[1 << 16];

  static {
    for (Sync sync : SYNCS) {
      MAY_START[sync.first >> 8] = true;
    }
  }

  /** Three words in a row, as 24-bit codes. Of the third, only the bits of the mask count. */
  private record Sync(String name, int first, int second, int third, int mask) {}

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
      float[] right = samples[Math.min(2 * pair + 1, samples.length - 1)];
      search(samples[2 * pair], right, first, end, words[pair]);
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
    int first = latest[0];
    int second = latest[1];
    for (int i = from; i < to; i++) {
      int third = code(left[i]);
      int fourth = code(right[i]);
      if (MAY_START[first >> 8] || MAY_START[second >> 8]) {
        match(first, second, third);
        match(second, third, fourth);
      }
      first = third;
      second = fourth;
    }
    latest[0] = first;
    latest[1] = second;
  }

  private void match(int first, int second, int third) {
    for (Sync sync : SYNCS) {
      if (first == sync.first
          && second == sync.second
          && (third & sync.mask) == sync.third
          && ++syncs == SYNCS_AS_PROOF) {
        throw refusal(sync.name);
      }
    }
  }

  private static UncheckedIOException refusal(String name) {
    return new UncheckedIOException(
        new UnsupportedAudioException("it holds " + name + " packed as PCM; decode that first"));
  }
}
