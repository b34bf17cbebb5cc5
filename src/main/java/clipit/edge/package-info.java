/**
 * Pads a stream with a loop's other end or the next track, for filters to see. Internal: not
 * covered by the compatibility promise.
 */
@NullMarked
package clipit.edge;

import org.jspecify.annotations.NullMarked;
