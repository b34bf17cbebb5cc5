/**
 * Real gear from files: captures of amplifiers and pedals, and impulse responses. Internal: not
 * covered by the compatibility promise.
 */
@NullMarked
package clipit.gear;

import org.jspecify.annotations.NullMarked;
