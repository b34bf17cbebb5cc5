/**
 * The tracks that get one gain, and how their measurements add up. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.render.group;

import org.jspecify.annotations.NullMarked;
