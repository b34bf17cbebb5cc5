/** Conversion between any two sample rates. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.dsp.resampling;

import org.jspecify.annotations.NullMarked;
