/**
 * Curves and true peaks at a multiple of the sample rate. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.dsp.oversampling;

import org.jspecify.annotations.NullMarked;
