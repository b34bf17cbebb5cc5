/** RIFF/WAVE, RIFX, RF64 and BW64. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.io.wav;

import org.jspecify.annotations.NullMarked;
