/**
 * Filter design, polyphase resampling, anti-aliasing and one-pole filters. Internal: not covered by
 * the compatibility promise.
 */
@NullMarked
package clipit.dsp;

import org.jspecify.annotations.NullMarked;
