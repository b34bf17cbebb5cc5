package clipit.meter;

import java.util.List;

/**
 * The gating blocks of ITU-R BS.1770, from which the loudness of one stream or of several follows.
 */
public final class LoudnessBlocks {
  private static final double OFFSET_LU = -0.691;
  private static final double ABSOLUTE_GATE = StrictMath.pow(10, (-70 - OFFSET_LU) / 10);
  private static final double RELATIVE_GATE = 0.1;

  private final double[] powers;
  private final double weight;

  /** Each block counts so many times. */
  LoudnessBlocks(double[] powers, double weight) {
    this.powers = powers;
    this.weight = weight;
  }

  /** These blocks, standing for so many times as much audio. */
  public LoudnessBlocks times(double factor) {
    return new LoudnessBlocks(powers, weight * factor);
  }

  /** Of the streams as one programme, in LUFS; negative infinity if nothing passes −70 LUFS. */
  public static double loudness(List<LoudnessBlocks> streams) {
    double gate = Math.max(ABSOLUTE_GATE, RELATIVE_GATE * meanAbove(ABSOLUTE_GATE, streams));
    return OFFSET_LU + 10 * StrictMath.log10(meanAbove(gate, streams));
  }

  private static double meanAbove(double gate, List<LoudnessBlocks> streams) {
    double sum = 0;
    double count = 0;
    for (LoudnessBlocks stream : streams) {
      for (double power : stream.powers) {
        sum += power > gate ? stream.weight * power : 0;
        count += power > gate ? stream.weight : 0;
      }
    }
    return count == 0 ? 0 : sum / count;
  }
}
