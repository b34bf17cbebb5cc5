/**
 * The records that tell an incremental build what each output was made from. Internal: not covered
 * by the compatibility promise.
 */
@NullMarked
package clipit.batch.update;

import org.jspecify.annotations.NullMarked;
