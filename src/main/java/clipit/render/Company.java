package clipit.render;

import clipit.edge.Route;
import clipit.level.Gains;
import org.jspecify.annotations.Nullable;

/**
 * What one file gets from the others of its batch.
 *
 * @param album the gains of them all; null to find the file's own
 * @param between its route between its neighbours; null if it stands alone
 */
public record Company(@Nullable Gains album, @Nullable Route between) {
  public static final Company NONE = new Company(null, null);
}
