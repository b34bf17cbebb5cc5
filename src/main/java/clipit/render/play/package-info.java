/**
 * Pulls an input through any list of steps, on several threads and through spools. Internal: not
 * covered by the compatibility promise.
 */
@NullMarked
package clipit.render.play;

import org.jspecify.annotations.NullMarked;
