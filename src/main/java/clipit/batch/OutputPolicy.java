package clipit.batch;

import org.jspecify.annotations.Nullable;

/**
 * What becomes of outputs that exist, and of the times of new ones.
 *
 * @param updateVersion clipit's version, if only what has changed is to be redone; else null
 */
public record OutputPolicy(
    boolean skipExisting, @Nullable String updateVersion, boolean keepTimes) {
  public static final OutputPolicy PLAIN = new OutputPolicy(false, null, false);
}
