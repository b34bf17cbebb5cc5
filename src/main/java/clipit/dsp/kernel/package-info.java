/**
 * Curves and their anti-aliasing, evaluated on rows of samples. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.dsp.kernel;

import org.jspecify.annotations.NullMarked;
