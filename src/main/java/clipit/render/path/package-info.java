/**
 * The steps from an input to its output, and their order. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.render.path;

import org.jspecify.annotations.NullMarked;
