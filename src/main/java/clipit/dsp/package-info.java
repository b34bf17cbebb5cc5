/**
 * Rows of samples in the layout that the JIT vectorises, and decibels. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.dsp;

import org.jspecify.annotations.NullMarked;
