package clipit.render;

import clipit.edge.EdgePlan;
import clipit.level.Gains;
import org.jspecify.annotations.Nullable;

/**
 * What one file gets from the others of its batch.
 *
 * @param album the gains of them all; null to find the file's own
 * @param between its route between its neighbours; null if it stands alone
 */
public record BatchContext(@Nullable Gains album, @Nullable EdgePlan between) {
  public static final BatchContext NONE = new BatchContext(null, null);
}
