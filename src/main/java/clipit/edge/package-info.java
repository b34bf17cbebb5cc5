/**
 * What filters see beyond the ends of a file and of its loops. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.edge;

import org.jspecify.annotations.NullMarked;
