package clipit.render;

import clipit.edge.EdgePlan;
import clipit.level.Gains;
import org.jspecify.annotations.Nullable;

/**
 * What one file gets from the others of its batch.
 *
 * @param album the gains of them all; null to find the file's own
 * @param between the padding from its gapless neighbours; null if it stands alone
 * @param conversion its change of rate as a part of their stream; null likewise
 */
public record BatchContext(
    @Nullable Gains album, @Nullable EdgePlan between, @Nullable RateConversion conversion) {
  public static final BatchContext NONE = new BatchContext(null, null, null);

  public BatchContext with(@Nullable Gains gains) {
    return new BatchContext(gains, between, conversion);
  }
}
