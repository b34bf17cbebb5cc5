/**
 * The interfaces that each container implements. Internal: not covered by the compatibility
 * promise.
 */
@NullMarked
package clipit.io.container;

import org.jspecify.annotations.NullMarked;
