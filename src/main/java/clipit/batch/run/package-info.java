/**
 * Runs any work on a list of files, and gives each file one outcome. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.batch.run;

import org.jspecify.annotations.NullMarked;
