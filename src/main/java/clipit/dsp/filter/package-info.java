/**
 * Filter design, and the filters that run on rows or on single samples. Internal: not covered by
 * the compatibility promise.
 */
@NullMarked
package clipit.dsp.filter;

import org.jspecify.annotations.NullMarked;
