/**
 * Estimates the samples that clipping has taken. Internal: not covered by the compatibility
 * promise.
 */
@NullMarked
package clipit.dsp.repair;

import org.jspecify.annotations.NullMarked;
