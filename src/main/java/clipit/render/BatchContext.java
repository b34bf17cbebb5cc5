package clipit.render;

import clipit.edge.EdgePlan;
import clipit.level.Decision;
import clipit.level.MakeUpGain;
import org.jspecify.annotations.Nullable;

/**
 * What one file gets from the others of its batch.
 *
 * @param album the gain of them all; null to find the file's own
 * @param codecStart what the album's codec needs of it; null unless it is a lossy track of one
 * @param between the padding from its gapless neighbours; null if it stands alone
 * @param conversion its change of rate as a part of their stream; null likewise
 */
public record BatchContext(
    @Nullable Decision album,
    MakeUpGain.@Nullable Start codecStart,
    @Nullable EdgePlan between,
    @Nullable RateConversion conversion) {
  public static final BatchContext NONE = between(null, null);

  public static BatchContext between(@Nullable EdgePlan plan, @Nullable RateConversion conversion) {
    return new BatchContext(null, null, plan, conversion);
  }

  public BatchContext on(MakeUpGain.OfAlbum gains, int track) {
    return new BatchContext(gains.decision(), gains.starts().get(track), between, conversion);
  }
}
