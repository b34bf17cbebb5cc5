/** Gives each input its outputs. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.batch.plan;

import org.jspecify.annotations.NullMarked;
