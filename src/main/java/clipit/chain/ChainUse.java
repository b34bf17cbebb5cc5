package clipit.chain;

import clipit.block.Layout;
import clipit.block.StreamMap;

/**
 * What a chain is put to work on, and to what end.
 *
 * @param scale g in chain(g·x)/g; it is folded into the stages, so that it rounds nothing
 * @param inFile tells the frames that meters should count from those that only filters see
 * @param ceiling the level that will follow the chain, as a factor; 1 if none was given
 * @param wet the share of the chain in a blend with its input
 */
public record ChainUse(
    Layout layout, Purpose purpose, double scale, StreamMap inFile, double ceiling, double wet) {
  /** How the curves are applied. */
  public enum Purpose {
    FILE,
    /** As for a file, and the largest reduction of each curve is noted. */
    GAUGED_FILE,
    /** Latency and cost are small and constant, which loses some accuracy. */
    LIVE,
    /** Nothing is oversampled, which gives a cheap estimate. */
    ROUGH,
    /** Each is replaced by its tangent at zero. */
    TANGENT
  }

  public static ChainUse of(Layout layout, Purpose purpose) {
    return new ChainUse(layout, purpose, 1, StreamMap.UNPADDED, 1, 1);
  }

  ChainUse forTangent() {
    return new ChainUse(layout, Purpose.TANGENT, scale, inFile, ceiling, wet);
  }
}
