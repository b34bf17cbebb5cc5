/**
 * The search for the least audible correction that brings a waveform under a threshold. Internal:
 * not covered by the compatibility promise.
 */
@NullMarked
package clipit.dsp.perceptual;

import org.jspecify.annotations.NullMarked;
