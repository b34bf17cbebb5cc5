/**
 * Named settings with their spellings, ranges and defaults. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.key;

import org.jspecify.annotations.NullMarked;
