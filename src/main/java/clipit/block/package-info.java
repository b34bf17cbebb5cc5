/**
 * Blocks of planar audio, and the order in which threads may work on them. Internal: not covered by
 * the compatibility promise.
 */
@NullMarked
package clipit.block;

import org.jspecify.annotations.NullMarked;
