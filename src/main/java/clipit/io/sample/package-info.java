/**
 * Formats of samples, and their coding to and from blocks of floats. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.io.sample;

import org.jspecify.annotations.NullMarked;
