/**
 * Turns names, folders and lists into the inputs of a batch. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.batch.find;

import org.jspecify.annotations.NullMarked;
