/**
 * What WAV, W64, AIFF and CAF have in common: a list of chunks, one of which is the audio.
 * Internal: not covered by the compatibility promise.
 */
@NullMarked
package clipit.io.chunk;

import org.jspecify.annotations.NullMarked;
