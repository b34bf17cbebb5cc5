/**
 * Inputs to a plan of jobs, and running the plan. Internal: not covered by the compatibility
 * promise.
 */
@NullMarked
package clipit.batch;

import org.jspecify.annotations.NullMarked;
