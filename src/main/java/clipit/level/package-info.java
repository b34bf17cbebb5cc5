/**
 * Gains that follow the audio: what to aim at, and one way to find each. Internal: not covered by
 * the compatibility promise.
 */
@NullMarked
package clipit.level;

import org.jspecify.annotations.NullMarked;
